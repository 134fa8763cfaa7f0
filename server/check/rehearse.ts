import type { Bumps } from '../../shared/api/version.ts';
import type { Settings } from '../../shared/config/schema.ts';
import type { Problem } from '../../shared/problem.ts';
import { placeholdersIn } from '../../shared/python/format.ts';
import type { Project } from '../project/load.ts';
import { planRelease } from '../release/plan/plan.ts';
import type { Request } from '../release/plan/request.ts';
import { appliesTo, type Rule, ruleOf } from '../release/plan/rules.ts';
import type { Env } from '../scm/run.ts';
import { isCircumstantial } from './circumstances.ts';
import { lastingRules } from './lasting.ts';
import { staleLocks } from './locks.ts';

/** What is up to the machine that releases, or has a finding of its own, or is left as it is on purpose. */
const NO_FINDINGS = [
  'behind-tag',
  'lock-left-behind',
  'longer-number',
  'program-not-found',
  'scm-failed',
  'unwritable-file',
  'version-left-behind',
];

const isFinding = (problem: Problem) => !isCircumstantial(problem) && !NO_FINDINGS.includes(problem.code);

/** Rules that no bump applies together may well get in each other's way, so each set has a round of its own. */
function roundsOf(rules: Rule[], parts: string[]): Rule[][] {
  const ofParts = parts.map((part) => rules.filter((rule) => appliesTo(rule, part)));
  const ofNoPart = rules.filter((rule) => !ofParts.some((round) => round.includes(rule)));
  const rounds = ofNoPart.length ? [...ofParts, ofNoPart] : ofParts;
  return [...new Map(rounds.map((round) => [round.map(({ index }) => index).join(), round])).values()];
}

/** A variable that a template names may be set only where releases are made. */
function standInsFor(settings: Settings): Env {
  const { files, message, tag_name, tag_message, moveable_tags } = settings;
  const ofRules = [settings, ...files].flatMap(({ search = '', replace = '' }) => [search, replace]);
  const fields = [...ofRules, message, tag_name, tag_message, ...moveable_tags].flatMap(placeholdersIn);
  return Object.fromEntries(fields.flatMap(({ field }) => (field.startsWith('$') ? [[field.slice(1), '0']] : [])));
}

/** The project in which any bump applies the rules of a round, and no others. */
function withOnly(round: Rule[], lasting: Set<Rule>, project: Project): Project {
  const files = project.settings.files.map((own, index) => {
    const rule = round.find((each) => each.index === index);
    if (!rule) return { ...own, filename: undefined, glob: undefined };
    const ignore_missing_version = rule.ignore_missing_version || !lasting.has(rule);
    return { ...own, include_bumps: undefined, exclude_bumps: [], ignore_missing_version };
  });
  const env = { ...standInsFor(project.settings), ...project.env };
  return { ...project, env, settings: { ...project.settings, files } };
}

function requestFor({ version, bumps }: Bumps): Request {
  const part = bumps.find((bump) => !bump.problem && bump.version !== version)?.part;
  // Where no part can move, as in a date that was released today, the rules alone are tried.
  return part ? { part } : { replaceOnly: {} };
}

function graded(problem: Problem, { settings }: Project): Problem {
  if (problem.code !== 'file-not-found' || !settings.setup_hooks.length) return problem;
  const hint = 'If a setup hook makes it, set ignore_missing_file. Otherwise correct the path.';
  return { ...problem, severity: 'warning', hint };
}

/** Plans releases that between them take every rule and step, and gives what would stop them or is out of step. */
export async function rehearse(project: Project, bumps: Bumps): Promise<Problem[]> {
  const rules = project.settings.files.map((own, index) => ruleOf(project, own, {}, index));
  const lasting = await lastingRules(project, rules);
  const request = requestFor(bumps);
  // The steps have a plan without rules: one with setup hooks ahead takes a missing version for a mere warning.
  const { problems } = (await planRelease(withOnly([], lasting, project), request)).plan;
  for (const round of roundsOf(rules, bumps.parts)) {
    const filesAlone = { ...request, commit: false, tag: false, afterSetup: true };
    const planned = await planRelease(withOnly(round, lasting, project), filesAlone);
    problems.push(...planned.plan.problems, ...(await staleLocks(planned)));
  }
  return problems.filter(isFinding).map((problem) => graded(problem, project));
}
