import type { ReleaseRequest } from '../api/plan.ts';
import { escapeTemplate } from '../python/format.ts';
import { quote } from '../python/shlex.ts';

const toggle = (name: string, on: boolean | undefined) => (on === undefined ? [] : [on ? `--${name}` : `--no-${name}`]);
const valued = (name: string, value: string | undefined) => (value === undefined ? [] : [`--${name}`, value]);

/** The arguments of the command that makes the same plan as a request. */
export function argumentsFor({ part, newVersion, set, auto, commit, tag, push, message, skip }: ReleaseRequest) {
  return [
    'bump',
    ...(part ? [part] : []),
    ...(auto ? ['--auto'] : []),
    ...valued('new-version', newVersion),
    ...Object.entries(set ?? {}).flatMap(([name, value]) => valued('set', `${name}=${value}`)),
    ...toggle('commit', commit),
    ...toggle('tag', tag),
    ...(push ? ['--push'] : []),
    ...valued('message', message && escapeTemplate(message)),
    ...(skip ?? []).flatMap((id) => valued('skip', id)),
  ];
}

/** That command, quoted for a POSIX shell. `folder` is the package's, where it is not the one that bmv runs in. */
export const commandFor = (request: ReleaseRequest, folder = '.') =>
  ['bmv', ...(folder === '.' ? [] : ['-C', folder]), ...argumentsFor(request)].map(quote).join(' ');
