import type { Call } from '../call.ts';
import { release } from '../release.ts';

export const run = (call: Call) =>
  release(call, { files: call.operands, replaceOnly: { search: call.text('search'), replace: call.text('replace') } });
