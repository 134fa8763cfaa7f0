import type { ConfigDraft, ConfigPreview } from '../../shared/api/config.ts';
import type { Diff } from '../../shared/api/diff.ts';
import { attempt, attemptAsync, type Problem } from '../../shared/problem.ts';
import { diffText } from '../../shared/review/diff-text.ts';
import { diffOf } from '../files/diff.ts';
import { splicesBetween } from '../files/splices.ts';
import { bumpsOf } from '../project/bumps.ts';
import type { Invocation } from '../project/site.ts';
import { draftFile } from './draft.ts';
import { effectsOf } from './effects.ts';
import { refusalsOf } from './refusals.ts';
import { outsideProblems } from './rule-paths.ts';
import { type Loaded, load, loadSaved, staleProblems } from './saved.ts';

export const changesTo = (name: string, before: string, after: string): Diff[] =>
  before === after ? [] : [diffOf(name, before, splicesBetween(before, after))];

const distinct = (problems: Problem[]) => [...new Map(problems.map((each) => [JSON.stringify(each), each])).values()];

/** Tries a draft out. `refusals` are those of its problems that stop it from being saved. */
export async function tryDraft(saved: Loaded, draft: Loaded) {
  const { project } = draft;
  const found: Problem[] = [];
  const effects = project && (await attemptAsync(found, () => effectsOf(project, saved.project, found)));
  const isOfRulePath = ({ code, key }: Problem) => code === 'outside-project' && key?.startsWith('files.');
  const problems = distinct([
    ...draft.problems,
    ...(await outsideProblems(draft)),
    ...found.filter((problem) => !isOfRulePath(problem)),
  ]);
  return { effects, problems, refusals: refusalsOf(problems, saved, draft) };
}

async function bumpsUnder({ project }: Loaded, version: string | undefined, problems: Problem[]) {
  return (project && (await attemptAsync(problems, () => bumpsOf(project, version)))) ?? null;
}

/** What saving a draft would write, and what the project would do then. It changes nothing and runs no hook. */
export async function previewDraft(
  invocation: Invocation,
  { version, ...request }: ConfigDraft & { version?: string },
): Promise<ConfigPreview> {
  const saved = await loadSaved(invocation);
  const obstacles = staleProblems(saved, request.revision);
  const file = attempt(obstacles, () => draftFile(saved.file, request));
  const draft = file && (await load(saved.site, file));
  const trial = draft && (await tryDraft(saved, draft));
  const versionProblems: Problem[] = [];
  const bumps = draft ? await bumpsUnder(draft, version, version ? versionProblems : []) : null;
  const changes = file ? changesTo(file.name, saved.file.text, file.text) : [];
  return {
    diff: changes.map((change) => diffText(change)).join(''),
    changes,
    problems: [...obstacles, ...(trial?.problems ?? [])],
    savable: Boolean(saved.file.path) && !obstacles.length && !trial?.refusals.length,
    text: file?.text ?? null,
    config: draft?.config ?? null,
    bumps,
    bumpsBefore: await bumpsUnder(saved, version, []),
    versionProblems,
    effects: trial?.effects ?? null,
  };
}
