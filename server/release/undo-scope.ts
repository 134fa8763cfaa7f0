import type { Commit } from '../../shared/api/project.ts';
import { type Problem, refuse, warning } from '../../shared/problem.ts';
import { listOf, quoted } from '../../shared/words.ts';
import type { Site } from '../project/site.ts';
import type { Repository } from '../scm/repository.ts';
import { changesSince } from './journal/changes.ts';
import { fingerprintOf, linkStat } from './journal/fingerprint.ts';
import { stateFolder } from './journal/folder.ts';
import type { Done, Journal } from './journal/format.ts';
import { timeOfDeath } from './journal/lock.ts';
import type { Scope } from './journal/restore.ts';

/** What undo would put back. Working it out refuses where that would destroy later work. */
export type UndoScope = Scope & { commit: string | null; problems: Problem[] };

const subjectOf = (message: string) => message.trim().split('\n', 1)[0] ?? '';

function cannotUndo({ to }: Journal, cause: string, hint = 'Make a new release instead.'): never {
  return refuse('cannot-undo', `The release of ${to} cannot be undone: ${cause}.`, { hint });
}

function refuseLaterEdits(journal: Journal, edited: string[]): void {
  if (!edited.length) return;
  cannotUndo(journal, `${listOf(edited)} changed after it`, 'Take that edit back, or stash it, and undo again.');
}

/** Refuses unless the head is where the release left it, or past that only by commits of the release's own. */
async function refuseMovedHead(
  repository: Repository,
  journal: Journal,
  left: string | null,
  isOurs: (commit: Commit) => boolean,
) {
  const { head, branch } = await repository.status();
  const releasedOn = journal.before?.status.branch;
  if (releasedOn !== undefined && branch !== releasedOn) {
    cannotUndo(journal, `it was made on ${releasedOn ?? 'a detached head'}`, 'Go back there, and undo again.');
  }
  // It is back where it began if an earlier undo was cut short.
  if (head === left || head === journal.before?.status.head) return;
  const commits = await repository.log({ after: left ? [left] : [], merges: true });
  const later = commits.findLast((commit) => !isOurs(commit));
  if (later) cannotUndo(journal, `the commit ${quoted(subjectOf(later.message))} came after it`);
  if (!commits.length) cannotUndo(journal, 'the head has been moved since');
}

async function pushProblems(
  repository: Repository,
  journal: Journal,
  commit: string | null,
  tags: Done['tags'],
): Promise<Problem[]> {
  const { remote, unreachable } = await repository.pushedTo(commit, Object.fromEntries(tags));
  if (remote) cannotUndo(journal, `it has been pushed to ${remote}`);
  const hint = 'If you pushed the tag there, delete it there too.';
  return unreachable.map((name) =>
    warning('remote-unreachable', `${name} could not be asked whether it has the tag.`, { hint }),
  );
}

const commitOf = ({ before }: Journal, head: Done['head']) =>
  before && head && head !== before.status.head ? head : null;

async function scopeOfWhole({ root, repository }: Site, journal: Journal, done: Done): Promise<UndoScope> {
  if (done.pushed) cannotUndo(journal, 'it has been pushed');
  const originals = new Map(journal.saved.map(({ path, fingerprint }) => [path, fingerprint]));
  const isUnedited = ([name, released]: Done['files'][number]) =>
    [released, originals.get(name)].includes(fingerprintOf(root, name));
  const commit = commitOf(journal, done.head);
  let [tags, problems]: [Done['tags'], Problem[]] = [[], []];
  if (repository && done.head !== undefined) {
    await refuseMovedHead(repository, journal, done.head, () => false);
    const present = await repository.tags();
    tags = done.tags.filter(([name, id]) => (present.get(name) ?? null) === id);
    problems = await pushProblems(
      repository,
      journal,
      commit,
      tags.filter(([name]) => journal.planned.tags.includes(name)),
    );
  }
  refuseLaterEdits(
    journal,
    done.files.filter((file) => !isUnedited(file)).map(([name]) => name),
  );
  const files = [...done.files, ...done.byProducts.filter(isUnedited)].map(([name]) => name);
  return { paths: files, files, tags: tags.map(([name]) => name), commit, problems };
}

async function scopeOfInterrupted(site: Site, journal: Journal): Promise<UndoScope> {
  const { root, repository } = site;
  if (repository && journal.head !== undefined) {
    const isOurs = ({ message }: Commit) =>
      journal.planned.messages.some((planned) => message.includes(subjectOf(planned)));
    await refuseMovedHead(repository, journal, journal.head, isOurs);
  }
  const changes = await changesSince(site, journal);
  const commit = commitOf(journal, changes.head);
  const tags = changes.tags.filter(([name]) => journal.planned.tags.includes(name));
  const problems = repository ? await pushProblems(repository, journal, commit, tags) : [];

  const planned = new Map(journal.planned.files);
  const originals = new Map(journal.saved.map(({ path, fingerprint }) => [path, fingerprint]));
  const death = timeOfDeath(stateFolder(site));
  const isOwnWork = (name: string) =>
    planned.has(name) && [planned.get(name), originals.get(name)].includes(fingerprintOf(root, name));
  const later = new Set(
    changes.paths.filter(
      (name) => (linkStat(root, name)?.mtimeMs ?? 0) > death && !isOwnWork(name) && name !== '.hgtags',
    ),
  );
  refuseLaterEdits(
    journal,
    [...later].filter((name) => planned.has(name)),
  );
  return {
    paths: changes.paths.filter((name) => !later.has(name) || changes.committed.has(name)),
    files: changes.paths.filter((name) => !later.has(name)),
    tags: tags.map(([name]) => name),
    commit,
    problems,
  };
}

export const undoScope = (site: Site, journal: Journal) =>
  journal.done ? scopeOfWhole(site, journal, journal.done) : scopeOfInterrupted(site, journal);
