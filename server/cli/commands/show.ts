import { didYouMean } from '../../../shared/nearest.ts';
import { attempt, warning } from '../../../shared/problem.ts';
import type { Data, Dict } from '../../../shared/python/pprint.ts';
import { versionFields } from '../../../shared/version/fields.ts';
import { nextVersion } from '../../../shared/version/next.ts';
import { quoted } from '../../../shared/words.ts';
import { withinRegexTime } from '../../files/time-limit.ts';
import type { Project } from '../../project/load.ts';
import { contextFor, currentTextOf, currentVersionOf, versionOf } from '../../project/state.ts';
import type { Call } from '../call.ts';
import { openProject } from '../project.ts';
import { formatted, plainOf } from '../show/formats.ts';
import { scmData, settingsData } from '../show/settings.ts';
import { print, printable, sayProblems } from '../terminal.ts';

async function newFields(project: Project, part: string): Promise<Dict> {
  const [current, context] = await Promise.all([currentVersionOf(project), contextFor(project)]);
  const next = withinRegexTime(() => nextVersion(project.scheme, current, { part }, context));
  if (next.problem) sayProblems([{ ...next.problem, severity: 'warning' }]);
  return versionFields('new', next);
}

function hintFor(name: string, steps: string[], known: string[]): string {
  if (name.startsWith('new_') && !known.includes('new_version')) return 'Add --increment and the part to bump.';
  const [step = ''] = name.split('.').slice(steps.length);
  return didYouMean(step, known) ?? `See what there is with: ${['bmv show', steps.join('.')].join(' ').trim()}`;
}

/** The value at a dotted path. As in Python, a negative index counts from the end. */
function valueAt(all: Dict, name: string): Data {
  const steps = name.split('.');
  let value: Data = all;
  for (const [depth, step] of steps.entries()) {
    const plain: Data = plainOf(value);
    const members: Map<string, Data> = new Map(plain && typeof plain === 'object' ? Object.entries(plain) : []);
    const found = members.get(Array.isArray(plain) && step.startsWith('-') ? `${plain.length + Number(step)}` : step);
    if (found === undefined) {
      const hint = hintFor(name, steps.slice(0, depth), [...members.keys()]);
      sayProblems([warning('unknown-name', `There is nothing called ${quoted(name)} to show.`, { hint })]);
      return null;
    }
    value = found;
  }
  return value;
}

/** Each costly piece is worked out only if a name asks for it: `show current_version` starts no git. */
async function shownOf(project: Project, names: string[], increment: string | undefined): Promise<Dict> {
  const showsAll = !names.length || names.includes('all');
  const current_version = await currentTextOf(project);
  const next = increment ? await newFields(project, increment) : {};
  const all: Dict = {
    ...settingsData(project),
    current_version,
    scm_info: showsAll || names.some((name) => name.startsWith('scm_info')) ? await scmData(project) : null,
    ...(next.new_version && { new_version: next.new_version }),
  };
  if (showsAll) return all;
  const current = names.every((name) => name in all)
    ? undefined
    : attempt([], () => versionOf(project, current_version));
  const named = { lock_files: false, ...(current && versionFields('current', current)), ...next, ...all };
  return Object.fromEntries(names.map((name) => [name, valueAt(named, name)]));
}

export async function run(call: Call): Promise<undefined> {
  const shown = await shownOf(await openProject(call), call.operands, call.text('increment'));
  const text = formatted(shown, call.text('format'));
  print(process.stdout.isTTY ? printable(text) : text);
}
