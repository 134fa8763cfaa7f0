import type { Plan } from '../../shared/api/plan.ts';
import { isError } from '../../shared/problem.ts';
import { formatValue } from '../../shared/python/format.ts';
import { interpolator } from '../config/ini/interpolate.ts';
import { outlineOf } from '../config/ini/outline.ts';
import { loadProject, type Project } from '../project/load.ts';
import type { Invocation } from '../project/site.ts';
import { print } from './terminal.ts';

/** What the config's main section sets. An INI value is given as it is written, so `true` does not become `True`. */
function mainSection({ file, raw }: Project): [string, string][] {
  if (file?.format === 'ini') {
    const outline = outlineOf(file.text);
    const textOf = interpolator(outline, file.base);
    const entries = new Map([...outline.defaults, ...(outline.main?.entries ?? [])]);
    return [...entries].map(([key, entry]) => [key, textOf(outline.main, entry)]);
  }
  const { parts: _, files: __, ...settings } = raw;
  const textOf = (value: unknown) => (typeof value === 'boolean' ? formatValue(value, '') : [value].flat().join('\n'));
  return Object.entries(settings).map(([key, value]) => [key, textOf(value)]);
}

/** `--list`: the config as it is before the release, and then the new version. */
export async function lister(invocation: Invocation) {
  const settings = mainSection(await loadProject(invocation));
  return ({ newVersion, problems }: Plan) => {
    if (newVersion === null || problems.some(isError)) return;
    const entries = new Map([...settings, ['new_version', newVersion]]);
    print([...entries].map(([key, value]) => `${key}=${value}`).join('\n'));
  };
}
