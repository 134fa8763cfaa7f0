import type { Plan } from '../../../shared/api/plan.ts';
import { refuse } from '../../../shared/problem.ts';
import { formatValue } from '../../../shared/python/format.ts';
import { quoted } from '../../../shared/words.ts';
import { loadProject } from '../../project/load.ts';
import type { Call } from '../call.ts';
import { release } from '../release.ts';
import { print } from '../terminal.ts';

function assignment(text: string): [string, string] {
  const [, part, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  return part
    ? [part, value]
    : refuse('invalid-set', `--set takes PART=VALUE, not ${quoted(text)}.`, { hint: 'Write it as in --set minor=7' });
}

/** bump2version's `--list`: what the config's main section sets, and then the new version. */
async function lister({ invocation }: Call) {
  const { parts: _, files: __, current_version: ___, ...settings } = (await loadProject(invocation)).raw;
  return ({ currentVersion, newVersion }: Plan) => {
    if (newVersion === null) return;
    const text = (value: unknown) => (typeof value === 'boolean' ? formatValue(value, '') : [value].flat().join('\n'));
    const entries = Object.entries({ current_version: currentVersion, ...settings, new_version: newVersion });
    print(entries.map(([key, value]) => `${key}=${text(value)}`).join('\n'));
  };
}

export async function run(call: Call): Promise<number> {
  const [part, ...files] = call.operands;
  const set = Object.fromEntries(call.list('set').map(assignment));
  const request = { part, files, set, to: call.text('to'), auto: call.has('auto'), push: call.has('push') };
  return release(call, request, call.has('list') ? await lister(call) : undefined);
}
