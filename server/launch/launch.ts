import fs from 'node:fs';
import path from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { bytecodeFor, scriptOf } from './bytecode.ts';

// The first file of the command, and of each of its workers. It loads the other chunks with the bytecode that the
// build compiled for them, since compiling is much of a short run and Node 20 keeps no cache of its own.

const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = loaded.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  loaded.set(name, module);
  const chunk = path.join(__dirname, name);
  const bytecode = fs.existsSync(bytecodeFor(chunk)) ? fs.readFileSync(bytecodeFor(chunk)) : undefined;
  scriptOf(chunk, bytecode).runInThisContext()(module.exports, load, module, chunk, __dirname);
  return module.exports;
}

load(isMainThread ? './main.js' : './worker.js');
