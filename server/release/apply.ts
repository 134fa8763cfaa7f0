import type { Plan, Release, Step } from '../../shared/api/plan.ts';
import { error, isError, type Problem, Refusal, refuse, usersProblems } from '../../shared/problem.ts';
import { describeStep } from '../../shared/review/steps.ts';
import { listOf } from '../../shared/words.ts';
import { loadProject } from '../project/load.ts';
import { type Invocation, type Site, siteOf } from '../project/site.ts';
import { changesSince } from './journal/changes.ts';
import { stateFolder } from './journal/folder.ts';
import type { Journal } from './journal/format.ts';
import { withLock } from './journal/lock.ts';
import { beginJournal, extendJournal, finishJournal, noteHead } from './journal/record.ts';
import { restore } from './journal/restore.ts';
import { dropJournal, writeJournal } from './journal/store.ts';
import { type Planned, planRelease } from './plan/plan.ts';
import type { Request } from './plan/request.ts';
import { PARENT_VARIABLE, runStep } from './run-step.ts';
import { interruptionProblems } from './undo.ts';

export type ReleaseEvent =
  | { kind: 'planned'; plan: Plan }
  | { kind: 'step'; step: Step; state: 'running' | 'done' | 'failed' }
  | { kind: 'output'; text: string };

interface ApplyOptions {
  /** The id of the plan that the user reviewed. With it, no other plan is applied. */
  reviewed?: string;
  signal?: AbortSignal;
  tell(event: ReleaseEvent): void;
}

/** The setup hooks changed what the release would do. The user has to see `plan` first. */
export class Replanned extends Refusal {
  constructor(readonly plan: Plan) {
    super([
      error('replanned', 'The setup hooks changed what the release does.', {
        hint: 'Review the new plan, and confirm it.',
      }),
    ]);
  }
}

const isHook = (stage: string) => (step: Step) => step.kind === 'hook' && step.stage === stage;
const isSetup = isHook('setup');
const isPostCommit = isHook('post_commit');
const isReversible = (step: Step) => step.kind !== 'push' && !isPostCommit(step);

/** An exception as problems. A fault in bmv during a release is rolled back and reported like any failed step. */
const causeOf = (thrown: unknown): Problem[] =>
  usersProblems(thrown) ?? [error('step-failed', `A step failed: ${thrown}`, { hint: 'Mend that, and try again.' })];

async function refuseIfStopped({ signal }: ApplyOptions): Promise<void> {
  // A signal's handler runs only between turns of the event loop.
  await new Promise(setImmediate);
  if (signal?.aborted) refuse('stopped', 'The release was stopped.');
}

async function perform(step: Step, planned: Planned, options: ApplyOptions): Promise<void> {
  const { signal, tell } = options;
  await refuseIfStopped(options);
  tell({ kind: 'step', step, state: 'running' });
  try {
    await runStep(step, planned, { signal, onOutput: (text) => tell({ kind: 'output', text }) });
  } catch (thrown) {
    tell({ kind: 'step', step, state: 'failed' });
    await refuseIfStopped(options);
    throw thrown;
  }
  tell({ kind: 'step', step, state: 'done' });
}

async function planned(invocation: Invocation, request: Request, earlier: Problem[] = []): Promise<Planned> {
  const made = await planRelease(await loadProject(invocation), request);
  made.plan.problems.unshift(...earlier);
  return made;
}

function accept({ plan }: Planned, { tell }: ApplyOptions): void {
  if (plan.problems.some(isError)) throw new Refusal(plan.problems);
  tell({ kind: 'planned', plan });
}

const workOf = ({ newVersion, files, steps }: Plan) =>
  JSON.stringify([newVersion, files, steps.filter((step) => !isSetup(step))]);

/** Says how a rollback ended, after a look: what a hook did inside a submodule, for one, is out of its reach. */
async function rolledBack(site: Site, journal: Journal): Promise<Problem> {
  const { paths } = await changesSince(site, { ...journal, savedLate: [] });
  const what = paths.length ? `all but ${listOf(paths, { most: 5 })}` : 'everything';
  const hint = paths.length ? 'Look at what was changed there, and put it back yourself.' : undefined;
  return error('rolled-back', `Nothing was released: ${what} is back as it was, at ${journal.from}.`, { hint });
}

async function rollBack(site: Site, journal: Journal, thrown: unknown): Promise<never> {
  let outcome: Problem[];
  try {
    const { paths, tags } = await changesSince(site, journal);
    const notes = await restore(site, 'pending', journal, { paths, files: paths, tags });
    outcome = [...notes, await rolledBack(site, journal)];
  } catch (failure) {
    const hint = 'Mend that, and run bmv undo.';
    outcome = [
      ...causeOf(failure),
      error('rollback-failed', 'The release could not be put back, and is half made.', { hint }),
    ];
  }
  throw new Refusal([...causeOf(thrown), ...outcome]);
}

/** A hook may check out another branch. The push would then send the tag with a branch that lacks its commit. */
async function refuseOtherBranch({ plan, project }: Planned): Promise<void> {
  const pushed = plan.steps.find((step) => step.kind === 'push')?.branch;
  if (!pushed || (await project.repository?.status())?.branch === pushed) return;
  refuse('branch-changed', `A hook has left ${pushed}, which is the branch to push.`, {
    hint: 'Change the branch in a setup hook, or release without pushing.',
  });
}

/** Runs every step that can be taken back, and takes them all back if one fails. Gives the plan that was followed. */
async function transact(first: Planned, invocation: Invocation, request: Request, options: ApplyOptions) {
  const site = first.project;
  const journal = await beginJournal(first);
  const performAll = async (current: Planned, chosen: (step: Step) => boolean) => {
    for (const step of current.plan.steps.filter(chosen)) {
      await perform(step, current, options);
      if (step.kind === 'hook') await noteHead(site, journal);
    }
  };
  try {
    let followed = first;
    if (first.plan.steps.some(isSetup)) {
      await performAll(first, isSetup);
      followed = await planned(invocation, { ...request, afterSetup: true });
      if (options.reviewed && workOf(followed.plan) !== workOf(first.plan)) throw new Replanned(followed.plan);
      accept(followed, options);
      await extendJournal(journal, followed);
    }
    await performAll(followed, isReversible);
    await refuseOtherBranch(followed);
    await refuseIfStopped(options);
    await finishJournal(site, journal);
    return { followed, journal };
  } catch (thrown) {
    if (!(thrown instanceof Replanned)) return rollBack(site, journal, thrown);
    dropJournal(stateFolder(site), 'pending');
    throw thrown;
  }
}

/** Runs steps that come after the release stands. A failure ends them, and says what is left to do. */
async function performAfter(steps: Step[], rest: Step[], followed: Planned, options: ApplyOptions): Promise<Problem[]> {
  for (const [index, step] of steps.entries()) {
    try {
      await perform(step, followed, options);
    } catch (thrown) {
      const left = [...steps.slice(index), ...rest].map(describeStep).map(({ title, detail }) => detail ?? title);
      const message = `${followed.plan.newVersion} is released, but not every step after that is done.`;
      return [
        ...causeOf(thrown),
        error('unfinished', message, { hint: 'To finish, do these yourself:', output: left.join('\n') }),
      ];
    }
  }
  return [];
}

async function push(followed: Planned, journal: Journal, options: ApplyOptions): Promise<Problem[]> {
  const { steps } = followed.plan;
  const pushes = steps.filter(({ kind }) => kind === 'push');
  if (!pushes.length || !journal.done) return [];
  const problems = await performAfter(pushes, steps.filter(isPostCommit), followed, options);
  journal.done.pushed = !problems.length;
  await writeJournal(stateFolder(followed.project), 'last', journal);
  return problems;
}

async function applyLocked(site: Site, invocation: Invocation, request: Request, options: ApplyOptions) {
  const first = await planned(invocation, { ...request, journalled: true }, await interruptionProblems(site));
  if (options.reviewed && first.plan.id !== options.reviewed) {
    refuse('stale-plan', 'The project has changed since this plan was made.', { hint: 'Review the new plan.' });
  }
  accept(first, options);
  if (!first.plan.steps.length) return { followed: first, problems: [] };
  const { followed, journal } = await transact(first, invocation, request, options);
  return { followed, done: journal.done, problems: await push(followed, journal, options) };
}

/** A `bmv replace` in a hook is a piece of the release that runs it, and is covered by that one's lock and journal. */
async function applyNested(invocation: Invocation, request: Request, options: ApplyOptions) {
  const followed = await planned(invocation, request);
  accept(followed, options);
  for (const step of followed.plan.steps) await perform(step, followed, options);
  return { followed, done: undefined, problems: [] };
}

/** Plans a release under the lock and applies it, whole or not at all. Nothing else changes a project in a release. */
export async function applyRelease(invocation: Invocation, request: Request, options: ApplyOptions): Promise<Release> {
  const site = siteOf(invocation);
  const folder = stateFolder(site);
  const { followed, done, problems } = await (request.replaceOnly && invocation.env[PARENT_VARIABLE] === folder
    ? applyNested(invocation, request, options)
    : withLock(folder, () => applyLocked(site, invocation, request, options)));
  const { steps, newVersion, currentVersion } = followed.plan;
  // The lock is free by now, so a post-commit hook may start the next version.
  const late = problems.length ? problems : await performAfter(steps.filter(isPostCommit), [], followed, options);
  return {
    newVersion: newVersion ?? currentVersion,
    commit: (steps.some(({ kind }) => kind === 'commit') && done?.head) || null,
    tag: steps.find((step) => step.kind === 'tag')?.name ?? null,
    pushed: done?.pushed ?? false,
    problems: late,
  };
}
