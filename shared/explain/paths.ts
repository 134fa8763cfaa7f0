import type { Paths } from '../api/scheme.ts';
import type { Rules } from './bump.ts';
import { legsIn, legsOf } from './legs.ts';
import { levelsAlong } from './levels.ts';
import { outlineOf } from './outline.ts';
import { readingOf } from './reading.ts';
import { findWay } from './way.ts';

/** The tree from a version, opened along `via`, or else along the shortest way `to` another, where it ends. */
export function pathsFrom(rules: Rules, text: string, { via = '', to }: { via?: string; to?: string }): Paths {
  const { reading, version } = readingOf(rules, text);
  const start = { outline: outlineOf(rules), reading };
  if (!version) return { ...start, levels: [] };
  if (via || !to) return { ...start, levels: levelsAlong(rules, version, legsIn(via)) };
  const { parts, ...search } = findWay(rules, version, to);
  const legs = legsOf(parts);
  return { ...start, levels: levelsAlong(rules, version, legs).slice(0, legs.length || 1), search };
}
