import fs from 'node:fs';
import path from 'node:path';
import { limits } from '../../../shared/limits.ts';
import { at } from '../../../shared/problem.ts';
import { hashOf } from '../../files/hash.ts';
import { statOf } from '../../files/read.ts';
import type { Saved } from './format.ts';

export const LINK = 'link:';

export const linkStat = (root: string, name: string) =>
  at({ file: name }, () => statOf(path.resolve(root, name), fs.lstatSync));

/** A file as it is now. What is no regular file, too large or not readable has no `bytes`, and is known by its size and time. */
export function inspect(root: string, name: string): { fingerprint: string | null; bytes?: Buffer; mode?: number } {
  const file = path.resolve(root, name);
  const stat = linkStat(root, name);
  if (!stat) return { fingerprint: null };
  if (stat.isSymbolicLink()) return { fingerprint: LINK + fs.readlinkSync(file) };
  try {
    const bytes = stat.isFile() && stat.size <= limits.fileBytes ? fs.readFileSync(file) : undefined;
    if (bytes) return { fingerprint: hashOf(bytes), bytes, mode: stat.mode };
  } catch {
    // It is not ours to read.
  }
  return { fingerprint: stat.isDirectory() ? 'folder' : `${stat.size}@${stat.mtimeMs}` };
}

export const fingerprintOf = (root: string, name: string) => inspect(root, name).fingerprint;

export function isAsSaved(root: string, saved: Saved): boolean {
  const { fingerprint, mode } = inspect(root, saved.path);
  return fingerprint === saved.fingerprint && mode === saved.bytes?.mode;
}
