import type { Diff, DiffLine } from '../api/diff.ts';

export const SIGNS: Record<DiffLine['kind'], string> = { context: ' ', removed: '-', added: '+' };

/** How the lines of a file, and the notes between them, are dressed up. */
interface Dress {
  line(line: DiffLine): string;
  note(text: string): string;
}

const PLAIN: Dress = { line: ({ kind, text }) => SIGNS[kind] + text, note: (text) => text };

/** A diff for reading. Each of its lines ends with a line break. */
export function diffText({ hunks, hiddenLines }: Diff, dress = PLAIN): string {
  let text = '';
  for (const { lines } of hunks) {
    text += `${dress.note(`@@ line ${lines[0]?.number} @@`)}\n`;
    for (const line of lines) text += `${dress.line(line)}\n`;
  }
  return hiddenLines ? `${text}${dress.note(`@@ ${hiddenLines} more lines @@`)}\n` : text;
}
