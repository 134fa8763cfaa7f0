import { type Path, valueAt } from '../../../shared/config/data.ts';
import { attempt } from '../../../shared/problem.ts';
import { applySplices, type Span } from '../../../shared/span.ts';
import { parseToml } from './read.ts';

const MOST_TRIALS = 4;

const valueIn = (text: string, path: Path) => attempt([], () => valueAt(parseToml(text), ...path));

/**
 * Finds a string by changing the first few places that hold its text, until the document gives another. Where that
 * works it agrees with `locateToml`, whose syntax tree takes a fifth of a whole release for an ordinary pyproject.toml.
 */
export function locateByTrial(text: string, path: Path): Span | undefined {
  const value = valueIn(text, path);
  if (typeof value !== 'string' || !value) return undefined;
  const other = `x${value}`;
  let start = text.indexOf(value);
  for (let trial = 0; trial < MOST_TRIALS && start >= 0; trial++, start = text.indexOf(value, start + 1)) {
    const span = { start, end: start + value.length };
    if (valueIn(applySplices(text, [{ ...span, text: other }]), path) === other) return span;
  }
  return undefined;
}
