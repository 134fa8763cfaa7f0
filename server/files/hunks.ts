import type { DiffLine } from '../../shared/api/diff.ts';
import { endOfLine, lineCounter, type Span, type Splice, startOfLine } from '../../shared/span.ts';
import { linesOf } from './splices.ts';

export type MarkedSplice = Splice & { edits?: string[] };

export interface Hunk {
  oldStart: number;
  newStart: number;
  /** Whole, and with their line ends. */
  lines: DiffLine[];
}

type Line = { text: string; marks: Span[] };

/** Runs of whole lines, each with the splices that touch it. */
function blocksOf(text: string, splices: readonly MarkedSplice[]) {
  const blocks: (Span & { splices: MarkedSplice[] })[] = [];
  const afterLine = (offset: number) => Math.min(endOfLine(text, offset) + 1, text.length);
  for (const splice of splices) {
    const last = blocks.at(-1);
    if (last && (splice.start < last.end || last.end === text.length)) {
      last.splices.push(splice);
      if (splice.end >= last.end) last.end = afterLine(splice.end);
    } else blocks.push({ start: startOfLine(text, splice.start), end: afterLine(splice.end), splices: [splice] });
  }
  return blocks;
}

/** Cuts a text into lines, and gives each the piece of every mark that lies on it. */
function markedLines(text: string, marks: Span[]): Line[] {
  let [end, first] = [0, 0];
  return linesOf(text).map((line) => {
    const start = end;
    end += line.length;
    while ((marks[first]?.end ?? start) < start) first++;
    const own: Span[] = [];
    for (let index = first, mark = marks[index]; mark && mark.start < end; mark = marks[++index]) {
      own.push({ start: Math.max(mark.start, start) - start, end: Math.min(mark.end, end) - start });
    }
    return { text: line, marks: own.filter((mark) => mark.start < mark.end) };
  });
}

function linesOfBlock(text: string, block: Span & { splices: MarkedSplice[] }, oldNumber: number, newNumber: number) {
  let [after, done] = ['', block.start];
  const newMarks = block.splices.map((splice) => {
    after += text.slice(done, splice.start) + splice.text;
    done = splice.end;
    return { start: after.length - splice.text.length, end: after.length };
  });
  const oldMarks = block.splices.map(({ start, end }) => ({ start: start - block.start, end: end - block.start }));
  const old = markedLines(text.slice(block.start, block.end), oldMarks);
  const added = markedLines(after + text.slice(done, block.end), newMarks);

  const most = Math.min(old.length, added.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head]?.text === added[head]?.text) head++;
  while (tail < most - head && old.at(-1 - tail)?.text === added.at(-1 - tail)?.text) tail++;

  const untouched = head === old.length && head === added.length;
  const run = (kind: DiffLine['kind'], lines: Line[], from: number, to: number, first: number) =>
    lines.slice(from, to).map(({ text, marks }, index): DiffLine => {
      const marked = marks.length > 0 && (kind !== 'context' || untouched);
      return { kind, number: first + from + index, text, ...(marked && { marks }) };
    });
  const lines = [
    ...run('context', old, 0, head, oldNumber),
    ...run('removed', old, head, old.length - tail, oldNumber),
    ...run('added', added, head, added.length - tail, newNumber),
    ...run('context', old, old.length - tail, old.length, oldNumber),
  ];
  const edits = block.splices.flatMap((splice) => splice.edits ?? []);
  const holder = lines.find(({ kind }) => kind === 'added') ?? lines.find(({ kind }) => kind === 'removed') ?? lines[0];
  if (holder && edits.length) holder.edits = edits;
  return { lines, growth: added.length - old.length };
}

/** The hunks of a diff, from the splices alone: the lines between them are counted and never compared. */
export function hunksOf(text: string, splices: readonly MarkedSplice[], contextLines: number): Hunk[] {
  const lineAt = lineCounter(text);
  const context = (start: number, end: number): DiffLine[] => {
    const first = lineAt(start);
    return linesOf(text.slice(start, end)).map((line, index) => ({
      kind: 'context',
      number: first + index,
      text: line,
    }));
  };
  const hunks: Hunk[] = [];
  const blocks = blocksOf(text, splices);
  let [shown, growth] = [0, 0];
  for (const [index, block] of blocks.entries()) {
    let start = block.start;
    for (let n = 0; n < contextLines && start > shown; n++) start = startOfLine(text, start - 1);
    const limit = blocks[index + 1]?.start ?? text.length;
    let end = block.end;
    for (let n = 0; n < contextLines && end < limit; n++) end = Math.min(endOfLine(text, end) + 1, limit);

    let hunk = hunks.at(-1);
    if (!hunk || start > shown) {
      hunk = { oldStart: lineAt(start), newStart: lineAt(start) + growth, lines: [] };
      hunks.push(hunk);
    }
    const leading = context(start, block.start);
    const changed = linesOfBlock(text, block, lineAt(block.start), lineAt(block.start) + growth);
    for (const line of [...leading, ...changed.lines, ...context(block.end, end)]) hunk.lines.push(line);
    [shown, growth] = [end, growth + changed.growth];
  }
  return hunks;
}
