import path from 'node:path';
import type { Packages } from '../../shared/api/project.ts';
import { attempt, attemptAsync, refuse } from '../../shared/problem.ts';
import { quoted } from '../../shared/words.ts';
import { CONFIG_NAMES, hasSection, searchConfig } from '../config/find.ts';
import { nameFrom } from '../files/paths.ts';
import { statOf } from '../files/read.ts';
import { projectFiles } from './listing.ts';
import { projectWith } from './load.ts';
import { namesOf } from './name.ts';
import { findConfig, type Invocation, reach, type Site, siteOf } from './site.ts';
import { currentTextOf } from './state.ts';

export async function foldersWithConfig(site: Site): Promise<string[]> {
  const { repository, root, configFile } = site;
  if (!repository || configFile) return [];
  const names = await projectFiles(site, root, []);
  const candidates = names.filter(
    (name) => CONFIG_NAMES.includes(path.posix.basename(name)) && !name.includes('node_modules/'),
  );
  return [...new Set(candidates.map((name) => path.resolve(root, path.dirname(name))))].filter((folder) => {
    const file = attempt([], () => searchConfig(reach(site, folder), folder));
    return file && hasSection(file);
  });
}

async function packageAt(site: Site) {
  const version = await attemptAsync([], async () => currentTextOf(await projectWith(site, await findConfig(site))));
  const [name = ''] = namesOf(site, site.cwd);
  return { folder: nameFrom(site.root, site.cwd), name, version: version ?? null };
}

/** Every folder of the repository that has a config, and the one that bmv runs for. */
export async function findPackages(invocation: Invocation): Promise<Packages> {
  const site = siteOf(invocation);
  const file = site.configFile ? undefined : await attemptAsync([], () => findConfig(site));
  const home = file?.path ? path.dirname(file.path) : site.cwd;
  const folders = [...new Set([home, ...((await attemptAsync([], () => foldersWithConfig(site))) ?? [])])].sort();
  return {
    packages: await Promise.all(folders.map((cwd) => packageAt({ ...site, cwd }))),
    home: nameFrom(site.root, home),
  };
}

/** The invocation for another package of the repository, given by its folder from the root. */
export function inPackage(invocation: Invocation, folder: string): Invocation {
  const site = siteOf(invocation);
  const cwd = reach(site, path.resolve(site.root, folder));
  if (!statOf(cwd)?.isDirectory() || siteOf({ ...invocation, cwd }).root !== site.root) {
    refuse('unknown-package', `The repository has no package in ${quoted(folder)}.`, {
      hint: 'Choose one from the list.',
    });
  }
  return { ...invocation, cwd };
}
