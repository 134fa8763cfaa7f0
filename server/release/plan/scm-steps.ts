import type { Step, StepOf } from '../../../shared/api/plan.ts';
import { attempt, error, isError, type Problem, warning } from '../../../shared/problem.ts';
import { fnmatch } from '../../../shared/python/fnmatch.ts';
import { format } from '../../../shared/python/format.ts';
import { split } from '../../../shared/python/shlex.ts';
import { count, listOf } from '../../../shared/words.ts';
import type { Project } from '../../project/load.ts';
import type { FileWrite } from './files.ts';
import type { Planning } from './rule-edits.ts';
import type { Survey, Wishes } from './survey.ts';

type Tag = StepOf<'tag'>;

export function dirtProblems({ settings }: Project, { status }: Survey): Problem[] {
  const isAllowed = (file: string) =>
    settings.allow_dirty || settings.allow_dirty_files.some((pattern) => fnmatch(file, pattern));
  const dirt = status.changes.map(({ path }) => path).filter((file) => !isAllowed(file));
  if (!dirt.length) return [];
  const hint = 'Commit or stash them, or allow them with --allow-dirty or allow_dirty_files.';
  return [error('dirty', `There are uncommitted changes in ${listOf(dirt)}.`, { hint })];
}

function fill(template: string, key: string, { versions, problems }: Planning): string | undefined {
  const text = attempt(problems, () => format(template, versions.fields), { key });
  return text?.replaceAll('\0', '');
}

/** The versioned files that the commit takes whole. */
export const committedFiles = ({ workspace }: Planning, { isCommittable }: Survey) =>
  workspace.files.filter(({ name, versioned }) => versioned && isCommittable(name)).map(({ name }) => name);

function commitStep(planning: Planning, survey: Survey, writes: FileWrite[]): StepOf<'commit'> {
  const { project, request, problems } = planning;
  const { settings } = project;
  const { branch, changes } = survey.status;
  const message = request.message ?? fill(settings.message, 'message', planning);
  const args = attempt(problems, () => split(settings.commit_args ?? ''), { key: 'commit_args' }) ?? [];
  const taken = new Set(committedFiles(planning, survey));
  const alsoCommits = changes.filter(({ path, staged }) => staged || taken.has(path)).map(({ path }) => path);
  const untracked = writes.map(({ name }) => name).filter((name) => !taken.has(name));
  const conflicts = changes.filter(({ conflicted }) => conflicted).map(({ path }) => path);
  const mayGrow =
    settings.pre_commit_hooks.length || args.length || (settings.setup_hooks.length && !request.afterSetup);

  if (message?.trim() === '' && !args.includes('--allow-empty-message')) {
    problems.push(error('empty-message', 'The commit message is empty.', { key: 'message', hint: 'Write one.' }));
  }
  if (conflicts.length) {
    problems.push(
      error('conflict', `There are unresolved conflicts in ${listOf(conflicts)}.`, { hint: 'Resolve them first.' }),
    );
  }
  if (untracked.length) {
    const text = `The commit leaves out what ${survey.repository.kind} does not track: ${listOf(untracked, { most: 5 })}.`;
    problems.push(
      warning('untracked', text, {
        key: 'commit',
        hint: 'Add and commit such a file first, or clear its skip-worktree or assume-unchanged mark.',
      }),
    );
  }
  if (writes.length === untracked.length && !alsoCommits.length && !mayGrow && !problems.some(isError)) {
    const hint = 'Give --no-commit to make the tag alone, or add a rule for a tracked file.';
    problems.push(
      error('nothing-to-commit', 'No tracked file changes, so there is nothing to commit.', { key: 'commit', hint }),
    );
  }
  return { kind: 'commit', branch, message: message ?? settings.message, args, alsoCommits };
}

function tagSteps(planning: Planning, { repository, tags = new Map() }: Survey): Tag[] {
  const { project, problems } = planning;
  const { tag_name, tag_message, sign_tags, moveable_tags } = project.settings;
  const stepFor = (template: string, key: string, rest: Omit<Tag, 'kind' | 'name'>): Tag[] => {
    const name = fill(template, key, planning);
    if (name === undefined) return [];
    const step: Tag = { kind: 'tag', name, ...rest };
    const exists = tags.has(name) && !rest.moveable;
    const hint = 'Choose another version, or delete the tag if it is a mistake.';
    const problem = exists
      ? error('tag-exists', `The tag ${name} exists already.`, { hint })
      : repository.tagProblem(step, tags);
    if (problem) problems.push({ key, ...problem });
    return [step];
  };
  const message = fill(tag_message, 'tag_message', planning) ?? '';
  // As in bump-my-version, only git has moveable tags.
  const moveable = repository.kind === 'git' ? moveable_tags : [];
  return [
    ...stepFor(tag_name, 'tag_name', { message, sign: sign_tags, moveable: false }),
    ...moveable.flatMap((name, index) =>
      stepFor(name, `moveable_tags.${index}`, { message: '', sign: false, moveable: true }),
    ),
  ];
}

function pushSteps(
  { project, problems }: Planning,
  { repository, remotes, status }: Survey,
  wishes: Wishes,
  tags: Tag[],
): StepOf<'push'>[] {
  const names = (moveable: boolean) => tags.filter((tag) => tag.moveable === moveable).map(({ name }) => name);
  const step = {
    kind: 'push' as const,
    tags: wishes.push || project.settings.push_tag ? names(false) : [],
    moveableTags: names(true),
  };
  const facts = (hint: string) => ({ key: 'push', hint });
  if (wishes.push) {
    if (!remotes?.target) {
      const [cause, hint] = status.branch
        ? ['no remote to push to', 'Add a remote']
        : ['no branch to push', 'Check out a branch'];
      problems.push(error('cannot-push', `There is ${cause}.`, facts(`${hint}, or release without pushing.`)));
      return [];
    }
    if (status.behind) {
      const text = `${status.branch} is ${count(status.behind, 'commit')} behind its upstream, so the push will be rejected.`;
      problems.push(warning('behind-upstream', text, facts('Pull first.')));
    }
    if (!wishes.commit && !tags.length) {
      const text = `Without a commit or a tag, the push of ${status.branch} holds nothing of this release.`;
      problems.push(warning('push-without-commit', text, facts('Commit as well.')));
    }
    return [{ ...step, ...remotes.target }];
  }
  // Mercurial cannot push a tag without its commits, and bump-my-version leaves push_tag to git.
  if (repository.kind === 'hg' || (!step.tags.length && !step.moveableTags.length)) return [];
  if (remotes?.names.includes('origin')) return [{ ...step, remote: 'origin', branch: null }];
  problems.push(
    warning('no-origin', 'There is no remote named origin, so no tag is pushed.', facts('Push the tags yourself.')),
  );
  return [];
}

/** The commit, the tags and the push. */
export function scmSteps(planning: Planning, survey: Survey | undefined, wishes: Wishes, writes: FileWrite[]): Step[] {
  const { project, problems } = planning;
  if (!survey) {
    if (project.repository || !Object.values(wishes).includes(true)) return [];
    const report = wishes.push ? error : warning;
    problems.push(
      report('no-repository', 'This is not a repository, so nothing is committed, tagged or pushed.', {
        hint: 'Run git init to make one.',
      }),
    );
    return [];
  }
  const commits = wishes.commit ? [commitStep(planning, survey, writes)] : [];
  const tags = wishes.tag ? tagSteps(planning, survey) : [];
  if (survey.identityProblem) problems.push(survey.identityProblem);
  if (tags[0] && !wishes.commit && !survey.status.head) {
    problems.push(
      error('nothing-to-tag', 'The repository has no commit to tag.', { key: 'tag', hint: 'Commit as well.' }),
    );
  } else if (tags[0] && !wishes.commit && writes.length) {
    const text = `Without a commit, ${tags[0].name} marks a commit that still has the old version.`;
    problems.push(warning('tag-without-commit', text, { key: 'tag', hint: 'Commit as well.' }));
  }
  return [...commits, ...tags, ...pushSteps(planning, survey, wishes, tags)];
}
