import type { Suggestion } from '../api/project.ts';
import { sameValue } from '../version/part.ts';
import type { Version } from '../version/read.ts';
import { count } from '../words.ts';
import type { ConventionalCommit } from './conventional.ts';

const REASONS = {
  breaking: (n: number) => count(n, 'breaking change'),
  feature: (n: number) => count(n, 'feature'),
  fix: (n: number) => (n === 1 ? '1 fix' : `${n} fixes`),
};

/** The part that the weightiest of the commits asks for. The scheme may not have a part of that name. */
export function suggestPart(all: ConventionalCommit[], { values }: Version): Omit<Suggestion, 'since'> {
  const commits = all.flatMap(({ id, kind, subject }) => (kind === 'other' ? [] : [{ id, kind, subject }]));
  const parts = {
    breaking: sameValue(values.get('major') ?? '', '0') ? 'minor' : 'major',
    feature: 'minor',
    fix: values.has('micro') && !values.has('patch') ? 'micro' : 'patch',
  };
  for (const kind of ['breaking', 'feature', 'fix'] as const) {
    const found = commits.filter((commit) => commit.kind === kind).length;
    if (found) return { part: parts[kind], reason: REASONS[kind](found), commits };
  }
  return { part: null, reason: 'no feature, fix or breaking change', commits };
}
