import { type Problem, problemsOf } from '../../../shared/problem.ts';
import type { Project } from '../../project/load.ts';
import { statusOf } from '../../project/state.ts';
import type { Remotes, Repository, Status } from '../../scm/repository.ts';
import type { Request } from './request.ts';

/** What a release is to do in the repository. */
export interface Wishes {
  commit: boolean;
  tag: boolean;
  push: boolean;
}

/** What a plan needs to know of the repository. What its wishes do not call for is left empty. */
export interface Survey {
  repository: Repository;
  status: Status;
  isCommittable(path: string): boolean;
  untracked: string[] | undefined;
  tags: Map<string, string> | undefined;
  remotes: Remotes | undefined;
  identityProblem: Problem | undefined;
}

export function wishesOf({ settings }: Project, { commit, tag, push = false, replaceOnly }: Request): Wishes {
  return replaceOnly
    ? { commit: false, tag: false, push: false }
    : { commit: commit ?? settings.commit, tag: tag ?? settings.tag, push };
}

/** Asks all at once. Where git does not work, a release that only changes files goes on without it. */
export async function surveyOf(project: Project, request: Request, problems: Problem[]): Promise<Survey | undefined> {
  const { repository, settings } = project;
  if (!repository) return undefined;
  const wishes = wishesOf(project, request);
  const pushes = wishes.push || (wishes.tag && (settings.push_tag || settings.moveable_tags.length > 0));
  const needsIdentity = wishes.commit || (wishes.tag && (settings.tag_message !== '' || settings.sign_tags));
  const stateOf = async () =>
    request.journalled && wishes.commit
      ? repository.snapshot()
      : { status: await statusOf(project), untracked: undefined };
  try {
    // The slowest start last, so that they do not hold up the start of the others.
    const [identityProblem, tags, isCommittable, { status, untracked }] = await Promise.all([
      needsIdentity ? repository.identityProblem() : undefined,
      wishes.tag ? repository.tags() : undefined,
      wishes.commit ? repository.committable() : () => false,
      stateOf(),
    ]);
    const remotes = pushes ? await repository.remotes(status?.branch ?? null) : undefined;
    return status && { repository, status, untracked, isCommittable, tags, remotes, identityProblem };
  } catch (thrown) {
    const severity = wishes.commit || wishes.tag || wishes.push ? 'error' : 'warning';
    problems.push(...problemsOf(thrown).map((problem): Problem => ({ ...problem, severity })));
    return undefined;
  }
}
