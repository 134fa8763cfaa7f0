import { isMainThread } from 'node:worker_threads';

const FLAGS = [
  // Node 20 optimises a function after some hundreds of calls, which costs more than it saves before a command ends.
  // With sixty times its budget, only code that really is hot gets that far. Later versions wait longer by themselves.
  '--interrupt-budget=4000000',
  // Collecting garbage in small steps keeps pauses short, at a price that a command has no reason to pay.
  '--no-incremental-marking',
];

let isTuned = false;

/**
 * Tunes V8 for one pass over thousands of files. It is not done sooner, because V8 then ignores all stored bytecode,
 * and not for the dashboard, whose workers live long and share their flags with the server.
 */
export function expectManyFiles(): void {
  if (isTuned || !isMainThread || !process.versions.node.startsWith('20.')) return;
  isTuned = true;
  process.getBuiltinModule('node:v8').setFlagsFromString(FLAGS.join(' '));
}
