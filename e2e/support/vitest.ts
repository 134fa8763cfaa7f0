import { onTestFinished } from 'vitest';
import { Sandbox } from './sandbox.ts';

/** A sandbox that goes when the running test ends. */
export function sandbox(files?: ConstructorParameters<typeof Sandbox>[0]) {
  const box = new Sandbox(files);
  onTestFinished(() => box.remove());
  return box;
}
