import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { globSync } from 'tinyglobby';
import { limits } from '../../shared/limits.ts';
import { refuse } from '../../shared/problem.ts';
import { count, quoted } from '../../shared/words.ts';
import { nameFrom, realPath } from './paths.ts';
import { statOf } from './read.ts';

/** Gives the real path that a config means by a path without wildcards. */
type Resolve = (name: string) => string;

/** Ten times the limit on results: a glob that has to look at more has left the project. */
const MOST_ENTRIES = 10 * limits.globResults;

/** Splits at each bar that is outside brackets. */
function alternatives(pattern: string): string[] {
  const found = [''];
  let depth = 0;
  for (const token of pattern.match(/\\.|\[[^\]]+\]|./gs) ?? []) {
    if (token === '(') depth++;
    if (token === ')' && depth) depth--;
    if (token === '|' && !depth) found.push('');
    else found[found.length - 1] += token;
  }
  return found.filter(Boolean);
}

/** Parts a pattern into the folder that it names outright and the rest, in picomatch's dialect. */
function rooted(pattern: string, resolve: Resolve): { folder: string; rest: string } {
  const segments = pattern.split('/');
  const wild = segments.findIndex((segment) => /[*?[\\]|[+@!]\(/.test(segment));
  const cut = wild < 0 ? segments.length - 1 : wild;
  const folder = resolve(cut ? `${segments.slice(0, cut).join('/')}/` : '.');
  // Python negates a class with `!`, and has no bare groups and no leading `!`.
  const rest = segments
    .slice(cut)
    .join('/')
    .replace(/(?<!\\)\[!/g, '[^')
    .replace(/(?<![*?+@!\\])\(([^()]*)\)/g, '\\($1\\)')
    .replace(/^!(?!\()/, '\\!');
  return { folder, rest };
}

function filesUnder(
  folder: string,
  rest: string,
  keeps: (file: string) => boolean,
  budget: { entries: number },
): string[] {
  const isLinkedFolder = (parent: string, entry: fs.Dirent) =>
    entry.isSymbolicLink() && fs.existsSync(path.join(parent, entry.name, path.sep));
  const spellsDot = /(^|[/(|])\\?\./.test(rest);
  // As in Python, `**` does not follow a link to a folder, and not even `!(a)` matches a leading dot.
  const isPassedOver = (parent: string, entry: fs.Dirent) =>
    (!spellsDot && entry.name.startsWith('.')) || (rest.includes('**') && isLinkedFolder(parent, entry));
  let hasLinks = false;
  const readdirSync = (parent: string) => {
    const entries = budget.entries < 0 ? [] : fs.readdirSync(parent, { withFileTypes: true });
    budget.entries -= entries.length;
    hasLinks ||= entries.some((entry) => entry.isSymbolicLink());
    return entries.filter((entry) => !isPassedOver(parent, entry));
  };
  if (!statOf(folder)?.isDirectory()) return [];
  const names = globSync(rest, {
    cwd: folder,
    expandDirectories: false,
    braceExpansion: false,
    fs: { readdirSync: readdirSync as unknown as typeof fs.readdirSync },
  });
  const files = names.map((name) => path.join(folder, name)).filter(keeps);
  return hasLinks ? files.map(realPath) : files;
}

/** The files that a glob matches, in order, as real paths. The dialect is that of Python's wcmatch. */
export function expandGlob(pattern: string, excludes: readonly string[], resolve: Resolve): string[] {
  const budget = { entries: MOST_ENTRIES };
  const excluded = excludes.flatMap(alternatives).map((exclude) => {
    const { folder, rest } = rooted(exclude, resolve);
    const matches = rest ? picomatch(rest, { dot: true, nobrace: true }) : () => false;
    return (file: string) => matches(nameFrom(folder, file));
  });
  const keeps = (file: string) => !excluded.some((matches) => matches(file));
  const found = alternatives(pattern)
    .map((each) => rooted(each, resolve))
    .flatMap(({ folder, rest }) => (rest ? filesUnder(folder, rest, keeps, budget) : []));
  if (budget.entries < 0 || found.length > limits.globResults) {
    refuse('glob-too-wide', `The glob ${quoted(pattern)} reaches more than ${count(limits.globResults, 'file')}.`, {
      hint: 'Start it in a narrower folder.',
    });
  }
  return [...new Set(found)].sort();
}
