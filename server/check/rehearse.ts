import type { Bumps } from '../../shared/api/version.ts';
import { attempt, type Problem } from '../../shared/problem.ts';
import { scanTemplate } from '../../shared/python/format.ts';
import type { Project } from '../project/load.ts';
import { planRelease } from '../release/plan/plan.ts';
import type { Request } from '../release/plan/request.ts';
import { appliesTo, type Rule, ruleOf } from '../release/plan/rules.ts';
import type { Env } from '../scm/run.ts';
import { lastingRules } from './lasting.ts';
import { staleLocks } from './locks.ts';

/** What a plan says of one release or of this machine, and not of the project. */
const NO_FINDINGS = [
  'dependency',
  'lock-left-behind',
  'longer-number',
  'no-read-back',
  'program-not-found',
  'scm-failed',
  'unwritable-file',
  'version-left-behind',
];

/** Rules that no bump applies together may well get in each other's way, so each set has a round of its own. */
function roundsOf(rules: Rule[], parts: string[]): Rule[][] {
  const ofParts = parts.map((part) => rules.filter((rule) => appliesTo(rule, part)));
  const ofNoPart = rules.filter((rule) => !ofParts.some((round) => round.includes(rule)));
  const rounds = ofNoPart.length ? [...ofParts, ofNoPart] : ofParts;
  return [...new Map(rounds.map((round) => [round.map(({ index }) => index).join(), round])).values()];
}

/** A variable that a rule names may be set only where releases are made. */
function standInsFor(rules: Rule[]): Env {
  const fields = rules.flatMap(({ search, replace }) => attempt([], () => scanTemplate(search + replace)) ?? []);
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
  return { ...project, env: { ...standInsFor(round), ...project.env }, settings: { ...project.settings, files } };
}

function requestFor({ version, bumps }: Bumps): Request {
  const part = bumps.find((bump) => !bump.problem && bump.version !== version)?.part;
  // Where no part can move, as in a date that was released today, the rules alone are tried.
  return { ...(part ? { part } : { replaceOnly: {} }), commit: false, tag: false, afterSetup: true };
}

function graded(problem: Problem, { settings }: Project): Problem {
  if (problem.code !== 'file-not-found' || !settings.setup_hooks.length) return problem;
  const hint = 'If a setup hook makes it, set ignore_missing_file. Otherwise correct the path.';
  return { ...problem, severity: 'warning', hint };
}

/** Plans releases that between them apply every rule, and gives what would stop them or is out of step. */
export async function rehearse(project: Project, bumps: Bumps): Promise<Problem[]> {
  const rules = project.settings.files.map((own, index) => ruleOf(project, own, {}, index));
  const lasting = await lastingRules(project, rules);
  const problems: Problem[] = [];
  for (const round of roundsOf(rules, bumps.parts)) {
    const planned = await planRelease(withOnly(round, lasting, project), requestFor(bumps));
    problems.push(...planned.plan.problems, ...(await staleLocks(planned)));
  }
  return problems.filter(({ code }) => !NO_FINDINGS.includes(code)).map((problem) => graded(problem, project));
}
