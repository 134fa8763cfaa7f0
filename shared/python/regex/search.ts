import { sizeAt } from '../text.ts';
import { Backtracker, type Marks } from './backtrack.ts';
import { translate } from './translate.ts';
import type { Node } from './tree.ts';

/**
 * Gives every match in a text, as re.finditer does. JavaScript's engine does the searching. Where its answer may not
 * be Python's, it only says where a match could start, and the backtracker decides.
 */
export function searcher(tree: Node): (text: string) => Generator<Marks> {
  let { source, exact } = translate(tree);
  let native: RegExp | undefined;

  function candidate(text: string, from: number): RegExpExecArray | null {
    try {
      native ??= new RegExp(source, exact ? 'dgu' : 'gu');
      native.lastIndex = from;
      return native.exec(text);
    } catch (thrown) {
      // The engine has limits on a pattern's size and on its own stack. Past them, every place is a candidate.
      if (source === '' || !(thrown instanceof RangeError || thrown instanceof SyntaxError)) throw thrown;
      [source, exact, native] = ['', false, undefined];
      return candidate(text, from);
    }
  }

  return function* (text) {
    const backtracker = new Backtracker(tree, text);
    for (let from = 0; from <= text.length; ) {
      const found = candidate(text, from);
      if (!found) return;
      const start = found.index;
      from = start + sizeAt(text, start);
      // V8 can find an empty match between the halves of a surrogate pair.
      if (sizeAt(text, start - 1) === 2) continue;
      let marks = found.indices ? marksOf(found.indices) : backtracker.matchAt(start);
      if (marks?.[1] === start) {
        yield marks;
        marks = backtracker.matchAt(start, start + 1);
      }
      if (!marks) continue;
      yield marks;
      from = marks[1] ?? from;
    }
  };
}

function marksOf(indices: RegExpIndicesArray): Marks {
  const marks: (number | undefined)[] = [];
  for (const span of indices) marks.push(span?.[0], span?.[1]);
  return marks;
}
