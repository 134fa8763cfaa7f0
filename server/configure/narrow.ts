import type { Input } from '../../shared/api/routes.ts';
import { same } from '../../shared/config/compare.ts';
import type { RawConfig } from '../../shared/config/schema.ts';
import { attemptAsync, isError, Refusal, refuse } from '../../shared/problem.ts';
import { hashOf } from '../files/hash.ts';
import { nameFrom } from '../files/paths.ts';
import { linesOf } from '../files/splices.ts';
import { type Project, projectWith } from '../project/load.ts';
import type { Invocation } from '../project/site.ts';
import { type Planned, planRelease } from '../release/plan/plan.ts';
import { type Rule, ruleOf } from '../release/plan/rules.ts';
import { draftFile } from './draft.ts';
import { editsOfRule } from './matches.ts';
import { narrowerSearches, type Surroundings } from './narrower-searches.ts';
import { load, loadSaved } from './saved.ts';
import { trialParts } from './trial-parts.ts';

interface Match extends Surroundings {
  id: string;
  /** From the config. */
  file: string;
}

const AROUND = 200;

function matchesOf({ plan, writes, project }: Planned, rule: number): Match[] {
  const edits = editsOfRule(plan, rule);
  return writes.flatMap(({ name, path, source: { text } }) => {
    const own = edits.filter(({ file }) => file.path === name);
    const starts = [0];
    for (const line of own.length ? linesOf(text) : []) starts.push((starts.at(-1) ?? 0) + line.length);
    let end = 0;
    return own.map(({ edit }) => {
      const start = Math.max(text.indexOf(edit.before, Math.max(end, starts[edit.line - 1] ?? 0)), 0);
      end = start + edit.before.length;
      const [before, after] = [text.slice(Math.max(start - AROUND, 0), start), text.slice(end, end + AROUND)];
      return { id: edit.id, file: nameFrom(project.folder, path), before, after };
    });
  });
}

/** The options to try on the rule. A file that is left without a match is no longer the rule's business. */
function candidatesFor(rule: Rule, matches: Match[], drop: string[]): RawConfig[] {
  const wanted = matches.filter(({ id }) => !drop.includes(id));
  const unwanted = matches.filter(({ id }) => drop.includes(id));
  if (!unwanted.length) refuse('cannot-narrow', 'The rule no longer has this match.', { hint: 'Look at its matches.' });
  if (!wanted.length) refuse('cannot-narrow', 'The rule has no other match.', { hint: 'Remove the rule instead.' });

  const keptFiles = new Set(wanted.map(({ file }) => file));
  const emptied = new Set(unwanted.map(({ file }) => file).filter((file) => !keptFiles.has(file)));
  const excludes = [...emptied].map((file) => file.replace(/[*?[\]|()\\]/g, '\\$&'));
  const excluding = emptied.size ? { glob_exclude: [...rule.glob_exclude, ...excludes] } : {};
  const rest = unwanted.filter(({ file }) => keptFiles.has(file));
  if (!rest.length) return [excluding];
  return narrowerSearches(rule, wanted, rest).map(({ search, replace, regex }) => ({
    ...excluding,
    search,
    ...(replace !== rule.replace && { replace }),
    ...(regex !== rule.regex && { regex }),
  }));
}

const outcomeOf = ({ plan, writes }: Planned) => ({
  files: Object.fromEntries(writes.map(({ name, bytes }) => [name, hashOf(bytes)])),
  errors: plan.problems.filter(isError).length,
});

/** A config whose release is, byte for byte, the draft's release with the edits in `drop` left out. */
export async function narrowRule(
  invocation: Invocation,
  { rule: index, drop, ...request }: Input<'POST /api/config/narrow'>,
): Promise<RawConfig> {
  const { site, file: saved } = await loadSaved(invocation);
  const { file, project, problems } = await load(site, draftFile(saved, request));
  if (!project) throw new Refusal(problems);
  const [own, part] = [project.settings.files[index], (await trialParts(project)).ofRules[index]];
  const rules = project.raw.files;
  if (!own || !part || !Array.isArray(rules)) {
    refuse('cannot-narrow', `No bump applies a rule ${index + 1} now.`, { hint: 'Edit its search yourself.' });
  }
  const planWith = (each: Project, skip?: string[]) => planRelease(each, { part, skip, commit: false, tag: false });
  const goal = outcomeOf(await planWith(project, drop));

  for (const options of candidatesFor(ruleOf(project, own, {}), matchesOf(await planWith(project), index), drop)) {
    const config = { ...project.raw, files: rules.with(index, { ...rules[index], ...options }) };
    const tried = await attemptAsync([], async () => planWith(await projectWith(site, draftFile(file, { config }))));
    if (tried && same(outcomeOf(tried), goal)) return config;
  }
  return refuse('cannot-narrow', 'Nothing near this match tells it from the others.', {
    hint: 'Give the rule a key_path, or a search of several lines.',
  });
}
