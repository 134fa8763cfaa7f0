import type { Undone } from '../../shared/api/plan.ts';
import { error, type Problem, problemsOf, refuse, warning } from '../../shared/problem.ts';
import { type Invocation, type Site, siteOf } from '../project/site.ts';
import { stateFolder } from './journal/folder.ts';
import { isLocked, withLock } from './journal/lock.ts';
import { restore } from './journal/restore.ts';
import { latestJournal, readJournal } from './journal/store.ts';
import { askRemotes, undoScope } from './undo-scope.ts';

/** Takes back a release that was interrupted, or else the last one. */
export function undoRelease(invocation: Invocation): Promise<Undone> {
  const site = siteOf(invocation);
  const folder = stateFolder(site);
  return withLock(folder, async () => {
    const { slot, journal } =
      latestJournal(folder) ??
      refuse('nothing-to-undo', 'There is nothing to undo.', {
        hint: 'bmv takes back only the last release that it made here.',
      });
    const scope = await undoScope(site, journal);
    const unasked = await askRemotes(site, journal, scope);
    const setAside = await restore(site, slot, journal, scope);
    return {
      version: journal.to,
      restoredVersion: journal.from,
      interrupted: !journal.done,
      files: scope.files,
      commit: scope.commit,
      tags: scope.tags.map(([name]) => name),
      problems: [...unasked, ...setAside],
    };
  });
}

/**
 * Says that a release was cut short. That stops the next one, unless the user has gone on from it so that it can no
 * longer be undone. The caller knows that no other release is running.
 */
export async function interruptionProblems(site: Site): Promise<Problem[]> {
  const journal = readJournal(stateFolder(site), 'pending');
  if (!journal || journal.done) return [];
  const message = `The release of ${journal.to} was interrupted, and may be half made.`;
  try {
    await undoScope(site, journal);
    return [error('interrupted', message, { hint: `Run bmv undo to go back to ${journal.from}.` })];
  } catch (thrown) {
    return [warning('interrupted', message, { hint: `Check the files yourself. ${problemsOf(thrown)[0]?.message}` })];
  }
}

/** The same for a caller without the lock, to whom a release that is still running must not look interrupted. */
export const interruptionIfIdle = async (site: Site) => (isLocked(stateFolder(site)) ? [] : interruptionProblems(site));
