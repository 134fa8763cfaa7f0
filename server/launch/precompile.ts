import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import v8 from 'node:v8';
import { bytecodeFor, scriptOf } from './bytecode.ts';

const REHEARSAL_FILES = {
  '.gitconfig': '[user]\nname = bmv\nemail = bmv@example.com\n',
  '.bumpversion.toml':
    '[tool.bumpversion]\ncurrent_version = "1.0.0"\ncommit = true\ntag = true\n[[tool.bumpversion.files]]\nfilename = "a.py"\n',
  'a.py': '# A module\nversion = "1.0.0"\n',
};

const RUN_AND_KEEP_BYTECODE = `
  const { scripts } = require(process.argv[1]);
  process.on('exit', () => scripts.forEach((script, file) => fs.writeFileSync(file, script.createCachedData())));
`;

/** Makes a release in a scratch repository, which nothing of the builder's environment reaches. */
function rehearse(launcher: string): void {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'bmv-build-'));
  const { PATH, PATHEXT, SystemRoot } = process.env;
  const env = { PATH, PATHEXT, SystemRoot, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' };
  const succeeds = (program: string, ...args: string[]) => spawnSync(program, args, { cwd, env }).status === 0;
  for (const [name, text] of Object.entries(REHEARSAL_FILES)) fs.writeFileSync(path.join(cwd, name), text);
  if ([['init'], ['add', '.'], ['commit', '-m', 'Start']].every((args) => succeeds('git', ...args)))
    succeeds(process.execPath, '--eval', RUN_AND_KEEP_BYTECODE, launcher, 'bump', 'minor');
  fs.rmSync(cwd, { recursive: true, force: true, maxRetries: 3 });
}

/** V8 compiles a function when it is first called, unless told otherwise, and takes a cache only under its usual flags. */
function compileWhole(chunk: string): void {
  v8.setFlagsFromString('--no-lazy');
  const script = scriptOf(chunk);
  v8.setFlagsFromString('--lazy');
  fs.writeFileSync(bytecodeFor(chunk), script.createCachedData());
}

/**
 * Stores bytecode for the chunks of a build. Those of a release get only the functions that an ordinary one calls,
 * which load sooner than all of them. The others are compiled whole, and so are all where there is no git.
 */
export function precompile(launcher: string, chunks: string[]): void {
  for (const chunk of chunks) fs.rmSync(bytecodeFor(chunk), { force: true });
  rehearse(launcher);
  for (const chunk of chunks) if (!fs.existsSync(bytecodeFor(chunk))) compileWhole(chunk);
}
