import fs from 'node:fs';
import { mebibytes } from '../../shared/limits.ts';
import { refuse } from '../../shared/problem.ts';

export const errorCode = (thrown: unknown) =>
  typeof thrown === 'object' && thrown && 'code' in thrown && typeof thrown.code === 'string' ? thrown.code : undefined;

/** What a path leads to, or undefined where it leads nowhere. */
export function statOf(file: string, stat = fs.statSync): fs.Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch (thrown) {
    if (['ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE'].includes(errorCode(thrown) ?? '')) return undefined;
    return refuseAccess(thrown);
  }
}

function refuseAccess(thrown: unknown): never {
  return refuse('unreadable-file', `The file cannot be read (${errorCode(thrown)}).`, {
    hint: 'Check its permissions and those of its folder.',
  });
}

/** A file's bytes, or undefined if there is no such file. */
export function readBytes(file: string, mostBytes: number): Buffer | undefined {
  const stat = statOf(file);
  if (!stat) return undefined;
  if (!stat.isFile()) {
    refuse('not-a-file', `This is ${stat.isDirectory() ? 'a folder' : 'not a regular file'}.`, {
      hint: 'Name a file, or use a glob.',
    });
  }
  if (stat.size > mostBytes) {
    refuse('file-too-large', `The file is larger than the limit of ${mebibytes(mostBytes)}.`, {
      hint: 'Check that this is the file that you meant.',
    });
  }
  try {
    return fs.readFileSync(file);
  } catch (thrown) {
    return refuseAccess(thrown);
  }
}
