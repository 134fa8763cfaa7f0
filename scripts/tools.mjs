import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

export const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** Runs a program in the checkout, and ends this one if it fails. */
function run(program, args, options) {
  const { status } = spawnSync(program, args, { cwd: pathOf(''), stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

export const node = (args, options) => run(process.execPath, args, options);

const changedAt = (name) => fs.statSync(pathOf(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs the dependencies unless they are as new as the lock file, and builds. What that prints goes to stderr. */
export function setUp() {
  const stdio = ['ignore', 2, 2];
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    // On Windows npm is a script that only a shell starts.
    run('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', [], { stdio, shell: true });
  }
  node([pathOf('scripts/build.mjs')], { stdio });
}
