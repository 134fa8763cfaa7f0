import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';

export const pathOf = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** Runs a Node script without a shell, and ends this one if it fails. */
export function node(args, options) {
  const { status } = spawnSync(process.execPath, args, { cwd: pathOf(''), stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (name) => fs.statSync(pathOf(name), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Installs the dependencies unless they are as new as the lock file, and builds. What that prints goes to stderr. */
export function setUp() {
  const stdio = ['ignore', 2, 2];
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    node([process.env.npm_execpath, 'ci', ...flags], { stdio });
  }
  node([pathOf('scripts/build.mjs')], { stdio });
}
