import type { Diff, DiffLine } from '../api/diff.ts';

export const SIGNS: Record<DiffLine['kind'], string> = { context: ' ', removed: '-', added: '+' };

/** A diff for reading, as lines of text. `show` may dress up each line of the file. */
export function diffText({ hunks, hiddenLines }: Diff, show = (line: DiffLine) => SIGNS[line.kind] + line.text) {
  const lines = hunks.flatMap(({ lines }) => [`@@ line ${lines[0]?.number} @@`, ...lines.map(show)]);
  return hiddenLines ? [...lines, `@@ ${hiddenLines} more lines @@`] : lines;
}
