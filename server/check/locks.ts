import path from 'node:path';
import { attempt, error, type Problem } from '../../shared/problem.ts';
import { applySplices, lineAt } from '../../shared/span.ts';
import { findLockFiles } from '../files/lock/find.ts';
import type { Planned } from '../release/plan/plan.ts';
import { Workspace } from '../release/plan/workspace.ts';

/**
 * The entries of lock files that do not agree with their manifests. They are what would have to change if the release
 * ran backwards, from the manifests as it leaves them to those of today.
 */
export async function staleLocks({ project, writes }: Planned): Promise<Problem[]> {
  if (!project.settings.lock_files) return [];
  const { lockEdits } = await import('../files/lock/entries.ts');
  const workspace = new Workspace(project);
  const released = new Map(writes.map((write) => [write.path, applySplices(write.source.text, write.splices)]));
  const today = (file: string) => attempt([], () => workspace.open(file))?.source.text;
  const manifests = { before: (file: string) => released.get(file) ?? today(file), after: today };
  const folders = writes.map((write) => path.dirname(write.path));

  return findLockFiles(folders, project.root).flatMap((file) => {
    // The plan has reported a lock file that cannot be read.
    const lock = attempt([], () => workspace.open(file));
    if (!lock) return [];
    const { text } = lock.source;
    return (attempt([], () => lockEdits({ path: file, text }, manifests)) ?? []).map((edit) =>
      error('lock-out-of-step', `The lock file has ${text.slice(edit.start, edit.end)} for ${edit.package}.`, {
        file: lock.name,
        line: lineAt(text, edit.start),
        hint: `Change it to ${edit.text}, or let the package manager write the file again.`,
      }),
    );
  });
}
