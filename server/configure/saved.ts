import path from 'node:path';
import type { SavedConfig } from '../../shared/api/config.ts';
import { attempt, attemptAsync, error, type Problem, Refusal, refuse } from '../../shared/problem.ts';
import { type ConfigFile, readConfig } from '../config/file.ts';
import { refuseNoConfig } from '../config/find.ts';
import { hashOf } from '../files/hash.ts';
import { realPath } from '../files/paths.ts';
import { type Project, projectWith } from '../project/load.ts';
import { findConfig, type Invocation, reach, type Site, siteOf } from '../project/site.ts';
import { stateFolder } from '../release/journal/folder.ts';
import { withLock } from '../release/journal/lock.ts';

/** A config, and as much as can be made of it. */
export interface Loaded {
  site: Site;
  file: ConfigFile;
  /** Absent when the text is not valid TOML or INI. */
  config: SavedConfig['config'];
  /** Absent when the config does not load; `problems` says why. */
  project: Project | undefined;
  problems: Problem[];
}

export async function load(site: Site, file: ConfigFile): Promise<Loaded> {
  const problems: Problem[] = [];
  const project = await attemptAsync(problems, () => projectWith(site, file));
  const config = project?.raw ?? attempt([], () => readConfig(file) ?? {}) ?? null;
  return { site, file, config, project, problems: project?.warnings ?? problems };
}

export async function loadSaved(invocation: Invocation): Promise<Loaded> {
  const site = siteOf(invocation);
  return load(site, (await findConfig(site)) ?? refuseNoConfig());
}

export const revisionOf = ({ name, bytes }: ConfigFile) => hashOf(name + hashOf(bytes));

export function staleProblems({ file }: Loaded, revision: string): Problem[] {
  if (revision === revisionOf(file)) return [];
  const facts = { file: file.name, hint: 'Look at what it holds now, and make your change to that.' };
  return [error('stale-config', 'The config has changed on disk since this draft was begun.', facts)];
}

/** The folder that the config's paths start from, whether or not it loads. */
export const folderOf = ({ site, file }: Loaded) => (file.path ? path.dirname(realPath(file.path)) : site.cwd);

/** The real path of the config, for whatever is to change it. */
export function pathOf({ site, file }: Loaded): string {
  if (file.path) return reach(site, file.path);
  return refuse('remote-config', 'This config came from a URL, so it cannot be changed here.', {
    file: file.name,
    hint: 'Change it where it is kept, or copy it into the project.',
  });
}

/** Runs a change on the config as it is at `revision`, while no release can run. */
export function changeSaved<T>(
  invocation: Invocation,
  revision: string | undefined,
  change: (saved: Loaded) => Promise<T>,
) {
  return withLock(stateFolder(siteOf(invocation)), async () => {
    const saved = await loadSaved(invocation);
    const stale = revision === undefined ? [] : staleProblems(saved, revision);
    if (stale.length) throw new Refusal(stale);
    return change(saved);
  });
}
