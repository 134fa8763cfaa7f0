import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** Bytecode is good for one Node on one kind of machine. Any other finds no file, and compiles as usual. */
export const bytecodeFor = (chunk: string) => `${chunk}.${process.version}-${process.platform}-${process.arch}`;

/** A CommonJS chunk of the build, as a script that gives its module function. */
export function scriptOf(chunk: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(chunk, 'utf8')}\n})`;
  return new Script(source, { filename: chunk, cachedData });
}
