import path from 'node:path';
import type { Overview } from '../../../shared/api/project.ts';
import { attempt, attemptAsync, isError, type Problem } from '../../../shared/problem.ts';
import { flagsFor } from '../../../shared/review/command.ts';
import { hasSection, isUrl } from '../../config/find.ts';
import { hashOf } from '../../files/hash.ts';
import { nameFrom, realPath } from '../../files/paths.ts';
import { statOf } from '../../files/read.ts';
import { type Project, projectWith } from '../../project/load.ts';
import { namesOf } from '../../project/name.ts';
import { findConfig, type Invocation, type Site, siteOf } from '../../project/site.ts';
import { currentVersionOf, latestTagOf, statusOf } from '../../project/state.ts';
import { stateFolder } from '../../release/journal/folder.ts';
import { latestJournal } from '../../release/journal/store.ts';
import { filesOf, ruleOf } from '../../release/plan/rules.ts';
import { interruptionIfIdle } from '../../release/undo.ts';

const stamp = (file: string) => {
  const stat = attempt([], () => statOf(file));
  return `${file} ${stat?.size} ${stat?.ctimeMs}`;
};

async function filesOfRules(project: Project): Promise<string[]> {
  const reached = project.settings.files.map((own, index) =>
    attemptAsync([], () => filesOf(project, ruleOf(project, own, {}, index))),
  );
  return (await Promise.all(reached)).flatMap((found) => found?.files ?? []);
}

async function repositoryOf({ repository }: Site, project: Project | undefined) {
  if (!repository) return undefined;
  const [status, tag, tags] = await Promise.all([
    (project && statusOf(project)) || repository.status(),
    project && latestTagOf(project),
    repository.tags(),
  ]);
  const branch = status?.branch ?? null;
  const shown: Overview['repository'] = {
    kind: repository.kind,
    branch,
    changes: status?.changes.length ?? 0,
    latestTag: tag?.name ?? null,
    commitsSinceTag: tag?.distance ?? 0,
    remote: (await repository.remotes(branch)).target?.remote ?? null,
  };
  return { shown, head: status?.head, state: [status, [...tags]] };
}

async function lastReleaseOf(site: Site, head: string | null | undefined): Promise<Overview['lastRelease']> {
  const { to, done } = latestJournal(stateFolder(site))?.journal ?? {};
  const isOpen = done ? !done.pushed && done.head === head : to && (await interruptionIfIdle(site)).some(isError);
  return to && isOpen ? { version: to, interrupted: !done } : null;
}

/** The project at a glance, as far as it can be told. */
export async function overviewOf(invocation: Invocation): Promise<Omit<Overview, 'readOnly'>> {
  const problems: Problem[] = [];
  const site = siteOf(invocation);
  const file = await attemptAsync(problems, () => findConfig(site));
  const project = problems.length ? undefined : await attemptAsync(problems, () => projectWith(site, file));
  const [repository, current, files] = await Promise.all([
    attemptAsync([], () => repositoryOf(site, project)),
    project && attemptAsync(problems, () => currentVersionOf(project)),
    project ? filesOfRules(project) : [],
  ]);
  const [name = ''] = namesOf(site, file?.path ? path.dirname(file.path) : site.cwd);
  const folder = nameFrom(realPath(process.cwd()), site.cwd);
  // A URL goes by the config's name, which holds no password.
  const configFile = site.configFile && isUrl(site.configFile) ? file?.name : site.configFile;
  const overview = {
    name,
    flags: flagsFor(folder, configFile, site.overrides),
    configPath: file?.name ?? null,
    configured: !project || (file !== undefined && hasSection(file)),
    currentVersion: current?.text ?? null,
    defaults: { commit: project?.settings.commit ?? false, tag: project?.settings.tag ?? false },
    repository: repository?.shown ?? null,
    lastRelease: (await attemptAsync(problems, () => lastReleaseOf(site, repository?.head))) ?? null,
    problems: [...problems, ...(project?.warnings ?? [])],
  };
  const sources = [overview, file?.raw, repository?.state, files.map(stamp), site.now.toDateString()];
  return { ...overview, revision: hashOf(JSON.stringify(sources)) };
}
