import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import type { Sandbox } from './sandbox.ts';

function contentOf(file: string) {
  if (fs.lstatSync(file).isSymbolicLink()) return { symlink: fs.readlinkSync(file) };
  const bytes = fs.readFileSync(file);
  return isUtf8(bytes) && !bytes.includes(0) ? bytes.toString() : { base64: bytes.toString('base64') };
}

/** Every file of a project, but for the repository's own. */
export function filesOf(box: Sandbox, folder = ''): Record<string, unknown> {
  const entries = fs.readdirSync(box.path(folder), { withFileTypes: true }).flatMap((entry) => {
    const name = path.posix.join(folder, entry.name);
    if (entry.name === '.git' || entry.name === '.hg') return [];
    return entry.isDirectory() ? Object.entries(filesOf(box, name)) : [[name, contentOf(box.path(name))]];
  });
  return Object.fromEntries(entries);
}

/** All that a release may change in a git project: files, index, head, branches and tags. */
export const stateOf = (box: Sandbox) => ({
  files: filesOf(box),
  status: box.git('status', '--porcelain=v2', '--branch', '-uall'),
  index: box.git('ls-files', '--stage'),
  refs: box.git('for-each-ref', 'refs/heads', 'refs/tags'),
});
