import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Script } from 'node:vm';
import { bytecodeFor, scriptOf } from './bytecode.ts';

// The first file of the command, and of each of its workers. It loads the other chunks with the bytecode that the
// build compiled for them, since compiling is much of a short run and Node 20 keeps no cache of its own.

const loaded = new Map<string, { exports: unknown }>();

/** Each chunk that is loaded, by the file of its bytecode. The build keeps what a rehearsal has compiled of them. */
export const scripts = new Map<string, Script>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  loaded.set(name, module);
  const chunk = join(__dirname, name);
  const bytecode = bytecodeFor(chunk);
  const script = scriptOf(chunk, existsSync(bytecode) ? readFileSync(bytecode) : undefined);
  scripts.set(bytecode, script);
  script.runInThisContext()(module.exports, load, module, chunk, __dirname);
  return module.exports;
}

// A worker is told by an argument that no command line can hold, so that a command need not load worker_threads.
load(process.argv[2] === '\0' ? './worker.js' : './main.js');
