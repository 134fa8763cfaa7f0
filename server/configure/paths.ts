import path from 'node:path';
import { expandGlob } from '../files/glob.ts';
import { nameFrom } from '../files/paths.ts';
import type { Invocation, Site } from '../project/site.ts';
import { folderOf } from './rule-paths.ts';
import { loadSaved } from './saved.ts';

const MOST_PATHS = 50;

async function filesAt({ repository, root }: Site): Promise<string[]> {
  if (!repository) return expandGlob('**/*', ['**/node_modules/**'], (name) => path.resolve(root, name));
  const [tracked, untracked] = await Promise.all([repository.tracked(), repository.untracked()]);
  return [...tracked, ...untracked].map((name) => path.join(root, name));
}

/** Paths for a file rule, from the config's folder, the nearest first. */
export async function pathsHolding(invocation: Invocation, text = ''): Promise<string[]> {
  const saved = await loadSaved(invocation);
  const folder = folderOf(saved);
  return (await filesAt(saved.site))
    .map((file) => nameFrom(folder, file))
    .filter((name) => name.toLowerCase().includes(text.toLowerCase()))
    .map((name) => ({ name, depth: name.split('/').length + (name.startsWith('../') ? 100 : 0) }))
    .sort((a, b) => a.depth - b.depth || (a.name < b.name ? -1 : 1))
    .slice(0, MOST_PATHS)
    .map(({ name }) => name);
}
