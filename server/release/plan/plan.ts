import type { Plan, Step, StepOf } from '../../../shared/api/plan.ts';
import { releaseNotes } from '../../../shared/commits/notes.ts';
import {
  attempt,
  attemptAsync,
  distinct,
  isError,
  type Problem,
  problemsOf,
  warning,
} from '../../../shared/problem.ts';
import { format } from '../../../shared/python/format.ts';
import { type Context, noScmFields, usesField } from '../../../shared/version/fields.ts';
import type { Version } from '../../../shared/version/read.ts';
import { writeVersion } from '../../../shared/version/write.ts';
import { hashOf } from '../../files/hash.ts';
import { unreleasedCommits } from '../../project/commits.ts';
import { located, type Project } from '../../project/load.ts';
import { namesOf } from '../../project/name.ts';
import { behindTagProblems, contextFor, currentVersionOf, scmFieldsOf } from '../../project/state.ts';
import type { Env } from '../../scm/run.ts';
import { editConfigVersion } from './config-edits.ts';
import { type FileWrite, finishFile, writeProblems } from './files.ts';
import { hookSteps, hookVariables } from './hooks.ts';
import { editLockFiles } from './lock-edits.ts';
import type { Request } from './request.ts';
import { editByRules, type Planning } from './rule-edits.ts';
import { committedFiles, dirtProblems, scmSteps } from './scm-steps.ts';
import { versionsOf } from './searches.ts';
import { type Survey, surveyOf, wishesOf } from './survey.ts';
import { type Target, targetOf } from './target.ts';
import { Workspace } from './workspace.ts';

/** A plan, with what applying it takes and nobody needs to be shown. */
export interface Planned {
  plan: Plan;
  project: Project;
  survey: Survey | undefined;
  writes: FileWrite[];
  /** The files that the commit takes. */
  committed: string[];
  variables: Partial<Record<StepOf<'hook'>['stage'], Env>>;
}

/** What a setup hook may still put right. */
const MENDABLE = ['file-not-found', 'version-not-found', 'missing-key', 'program-not-found'];

async function releaseContext(project: Project, request: Request): Promise<Context> {
  const { serialize, search, replace, message, tag_name, tag_message, moveable_tags, files } = project.settings;
  const ofRules = [...files, request.replaceOnly ?? {}].flatMap((rule) => Object.values(rule).flat());
  const templates = [
    ...serialize,
    search,
    replace,
    message,
    tag_name,
    tag_message,
    ...moveable_tags,
    ...ofRules.map(String),
  ];
  const { now, fields } = await contextFor(project, templates);
  const hasNotes = templates.some((template) => usesField(template, ['release_notes']));
  const notes = hasNotes ? releaseNotes((await unreleasedCommits(project)).commits) : '';
  return { now, fields: { ...fields, release_notes: notes } };
}

async function findTarget(project: Project, request: Request, current: Version, context: Context): Promise<Target> {
  try {
    if (!request.replaceOnly || request.newVersion) return await targetOf(project, request, current, context);
    const next = { ...writeVersion(project.scheme, current.values, context.fields), values: current.values };
    return { part: undefined, next, problems: [] };
  } catch (thrown) {
    return { part: request.part, next: undefined, problems: problemsOf(thrown) };
  }
}

function unknownEdits({ skip }: Request, files: Plan['files']): Problem[] {
  if (!skip?.length) return [];
  const skipped = new Set(files.flatMap(({ edits }) => edits.filter((edit) => edit.skipped).map(({ id }) => id)));
  const facts = { hint: 'A dry run with --format json lists the edits.' };
  return skip
    .filter((id) => !skipped.has(id))
    .map((id) => warning('unknown-edit', `There is no edit ${id} to leave out.`, facts));
}

async function planFiles(planning: Planning) {
  const { project, request, workspace, problems } = planning;
  await editByRules(planning);
  if (!request.replaceOnly) {
    await attemptAsync(problems, () => editConfigVersion(planning), { file: project.file?.name });
    await editLockFiles(planning);
  }
  const ownNames = namesOf(project, project.folder);
  const finished = workspace.files.map((file) => finishFile(file, ownNames, problems));
  const files = finished.map((each) => each?.shown).filter((shown) => shown !== undefined);
  const writes = finished.map((each) => each?.write).filter((write) => write !== undefined);
  for (const problem of [...writes.flatMap(writeProblems), ...unknownEdits(request, files)]) problems.push(problem);
  return { files, writes };
}

async function planSteps(planning: Planning, survey: Survey | undefined, writes: FileWrite[]) {
  const { project, request, versions } = planning;
  const hooks = (stage: StepOf<'hook'>['stage']) => (request.replaceOnly ? [] : hookSteps(stage, planning));
  const steps: Step[] = [
    ...(request.afterSetup ? [] : hooks('setup')),
    ...(writes.length ? [{ kind: 'write' as const, files: writes.length }] : []),
    ...hooks('pre_commit'),
    ...scmSteps(planning, survey, wishesOf(project, request), writes),
    ...hooks('post_commit'),
  ];
  const stages = steps.flatMap((step) => (step.kind === 'hook' ? step.stage : []));
  const scm = stages.length && survey ? await scmFieldsOf(project) : noScmFields;
  const newTag = attempt([], () => format(project.settings.tag_name, versions.fields)) ?? '';
  const variables = Object.fromEntries(stages.map((stage) => [stage, hookVariables(stage, versions, scm, newTag)]));
  return { steps, variables };
}

/** Each problem once, errors first. Where setup hooks are still to run, what they may put right is only a warning. */
function settled(problems: Problem[], steps: Step[]): Problem[] {
  const setupAhead = steps[0]?.kind === 'hook' && steps[0].stage === 'setup';
  const graded = distinct(problems).map((problem): Problem => {
    const mendable = setupAhead && MENDABLE.includes(problem.code) && problem.key !== 'setup_hooks.0';
    return mendable ? { ...problem, severity: 'warning' } : problem;
  });
  return [...graded.filter(isError), ...graded.filter((problem) => !isError(problem))];
}

type Work = Omit<Planned, 'plan' | 'project' | 'survey'> & Pick<Plan, 'files' | 'steps'>;

const NO_WORK: Work = { files: [], writes: [], steps: [], committed: [], variables: {} };

async function planWork(planning: Planning, surveying: Promise<Survey | undefined>): Promise<Work> {
  const { files, writes } = await planFiles(planning);
  const survey = await surveying;
  const committed = survey ? committedFiles(planning, survey) : [];
  return { files, writes, committed, ...(await planSteps(planning, survey, writes)) };
}

/** Gives a plan its id: a hash of what it does and of all that it was made from. A run in the terminal never asks for it. */
function identified(plan: Omit<Plan, 'id'>, project: Project, survey: Survey | undefined, workspace: Workspace): Plan {
  return {
    get id() {
      const files = workspace.files.map(({ name, source, draft }) => [name, hashOf(source.bytes), hashOf(draft.text)]);
      return hashOf(JSON.stringify([{ ...plan, files }, project.root, project.file?.text, survey?.status]));
    },
    ...plan,
    problems: [...plan.problems],
  };
}

/** Works out a release, and changes nothing. It refuses only where not even the current version can be told. */
export async function planRelease(project: Project, request: Request): Promise<Planned> {
  const problems = [...project.warnings];
  // The repository is asked first, so that git works while the files are read.
  const surveying = surveyOf(project, request, problems);
  const [current, context] = await Promise.all([currentVersionOf(project), releaseContext(project, request)]);
  const behindTag = attemptAsync([], () => behindTagProblems(project, current));
  const { part, next, problems: targetProblems } = await findTarget(project, request, current, context);
  problems.push(...targetProblems);

  const workspace = new Workspace(project, request.skip);
  const isIdle = targetProblems.some(({ code }) => code === 'nothing-to-release');
  let work = NO_WORK;
  if (next && !isIdle) {
    const versions = versionsOf(project.scheme, current, next, context);
    work = await planWork({ project, request, part, versions, workspace, problems }, surveying);
  }
  const survey = await surveying;
  if (survey && !request.afterSetup && !(isIdle && request.auto)) problems.unshift(...dirtProblems(project, survey));

  problems.push(...((await behindTag) ?? []));

  const { files, steps, ...rest } = work;
  const plan = {
    part: part ?? null,
    currentVersion: current.text,
    newVersion: next?.text ?? null,
    newSegments: next?.segments ?? [],
    files,
    steps,
    problems: await located(settled(problems, steps), project),
  };
  return { plan: identified(plan, project, survey, workspace), project, survey, ...rest };
}
