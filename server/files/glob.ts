import fs from 'node:fs';
import path from 'node:path';
import { limits } from '../../shared/limits.ts';
import { refuse } from '../../shared/problem.ts';
import { count, quoted } from '../../shared/words.ts';
import { GLOBSTAR, nameMatcher, parseGlob, pathMatcher } from './glob-pattern.ts';
import { nameFrom } from './paths.ts';

/** Gives the real path that a config means by a path without wildcards. It may refuse one. */
type Resolve = (name: string) => string;

type Step = typeof GLOBSTAR | '..' | ((name: string) => boolean);

/** Ten times the limit on results: a glob that has to look at more has left the project. */
const MOST_ENTRIES = 10 * limits.globResults;

function refuseTooWide(pattern: string): never {
  const message = `The glob ${quoted(pattern)} reaches more than ${count(limits.globResults, 'file')}.`;
  return refuse('glob-too-wide', message, { hint: 'Start it in a narrower folder.' });
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

const targetOf = (link: string) => (fs.existsSync(link) ? fs.statSync(link) : undefined);

function exclusion(excludes: readonly string[], resolve: Resolve) {
  const rules = excludes.flatMap(parseGlob).map(({ base, segments }) => {
    const [folder, matches] = [resolve(base), pathMatcher(segments.join('/'))];
    const isBelow = (name: string) => !name.startsWith('../') && matches(name);
    return { takesAllBelow: segments.at(-1) === GLOBSTAR, matches: (file: string) => isBelow(nameFrom(folder, file)) };
  });
  return {
    file: (file: string) => rules.some(({ matches }) => matches(file)),
    folder: (folder: string) =>
      rules.some(({ takesAllBelow, matches }) => takesAllBelow && matches(path.join(folder, 'any'))),
  };
}

/** The files that a glob matches, in order, as real paths. */
export function expandGlob(pattern: string, excludes: readonly string[], resolve: Resolve): string[] {
  const isExcluded = exclusion(excludes, resolve);
  const found = new Set<string>();
  let budget = MOST_ENTRIES;

  /** `linked` says that the way here led through a symlink. */
  function walk(folder: string, steps: Step[], linked: boolean, entries?: fs.Dirent[]): void {
    if (isExcluded.folder(folder)) return;
    const step = steps[0];
    if (step === '..') {
      walk(resolve(path.dirname(resolve(folder))), steps.slice(1), linked);
      return;
    }
    const here = entries ?? entriesOf(folder);
    budget -= here.length;
    if (budget < 0 || found.size > limits.globResults) refuseTooWide(pattern);
    const prefix = folder.endsWith(path.sep) ? folder : folder + path.sep;
    if (step === GLOBSTAR) walk(folder, steps.slice(1), linked, here);
    for (const entry of here) {
      if (step === GLOBSTAR) {
        // As in Python, `**` follows no link.
        if (entry.isDirectory() && !entry.name.startsWith('.')) walk(prefix + entry.name, steps, linked);
      } else if (step?.(entry.name)) {
        const file = prefix + entry.name;
        const viaLink = linked || entry.isSymbolicLink();
        const kind = entry.isSymbolicLink() ? targetOf(file) : entry;
        if (steps.length > 1 && kind?.isDirectory()) walk(file, steps.slice(1), viaLink);
        if (steps.length === 1 && kind?.isFile() && !isExcluded.file(file)) found.add(viaLink ? resolve(file) : file);
      }
    }
  }

  for (const { base, segments } of parseGlob(pattern)) {
    const whole = segments.at(-1) === GLOBSTAR ? [...segments, '*'] : segments;
    walk(
      resolve(base),
      whole.map((segment) => (segment === GLOBSTAR || segment === '..' ? segment : nameMatcher(segment))),
      false,
    );
  }
  if (found.size > limits.globResults) refuseTooWide(pattern);
  return [...found].sort();
}
