import { execFile } from 'node:child_process';
import type { Repository } from '../repository.ts';
import type { Env } from '../run.ts';

/** What git or hg prints, not decoded, since a file may be in any encoding. Undefined if the program fails. */
export function bytesFrom({ kind, root }: Repository, env: Env, args: string[], input = '') {
  const options = { cwd: root, env, encoding: 'buffer', maxBuffer: Infinity, windowsHide: true } as const;
  return new Promise<Buffer | undefined>((resolve) => {
    const child = execFile(kind, args, options, (failure, stdout) => resolve(failure ? undefined : stdout));
    child.stdin?.on('error', () => {}).end(input);
  });
}

/** A file as the last commit has it, if it does. */
export function committedBytes(repository: Repository, env: Env, name: string) {
  const args = repository.kind === 'git' ? ['cat-file', 'blob', `HEAD:${name}`] : ['cat', `path:${name}`];
  return bytesFrom(repository, { ...env, HGPLAIN: '1' }, args);
}
