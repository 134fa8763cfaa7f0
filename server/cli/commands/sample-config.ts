import path from 'node:path';
import { booleanOf, options, type RawConfig } from '../../../shared/config/schema.ts';
import { at } from '../../../shared/problem.ts';
import { type ConfigFile, configFileOf, openConfigFile, projectVersionOf, readConfig } from '../../config/file.ts';
import { draftFile } from '../../configure/draft.ts';
import { realPath } from '../../files/paths.ts';
import { writeFiles } from '../../files/write.ts';
import type { Call } from '../call.ts';
import { destination as destinationFlag } from '../flags.ts';
import { print, say } from '../terminal.ts';

/** Every option that bump-my-version has too: the file's own value, or else the default. */
function sampleFor(file: ConfigFile): RawConfig {
  const defaults = [...options.project].flatMap(([key, about]) =>
    key === 'lock_files' ? [] : [[key, about.default ?? '']],
  );
  const written = readConfig(file);
  const current_version = written?.current_version || projectVersionOf(file) || '0.1.0';
  return { ...Object.fromEntries(defaults), ...written, current_version };
}

const loadPrompts = () => import('../prompts.ts');

async function answersFor(sample: RawConfig): Promise<RawConfig> {
  const { askText, askYes } = await loadPrompts();
  const isOn = (key: string) => booleanOf(String(sample[key])) ?? false;
  const version = await askText(
    'The current version (none: use project.version or the tags)',
    `${sample.current_version}`,
  );
  return {
    current_version: version || undefined,
    commit: await askYes('Commit each release?', isOn('commit')),
    allow_dirty: await askYes('Release although there are uncommitted changes?', isOn('allow_dirty')),
    tag: await askYes('Tag each release?', isOn('tag')),
    commit_args: await askText('More arguments for the commit, such as --no-verify', `${sample.commit_args}`),
  };
}

export async function run(call: Call): Promise<undefined> {
  const { cwd } = call.invocation;
  const asks = !call.isOff('prompt') && process.stdin.isTTY && process.stderr.isTTY;
  const name =
    call.text('destination') ??
    (asks ? await (await loadPrompts()).askChoice('Where does the config go?', destinationFlag.choices) : 'stdout');
  const place = path.join(cwd, name);
  const existing = name === 'stdout' ? undefined : openConfigFile(place, cwd);
  const file = existing ?? configFileOf(Buffer.alloc(0), { name, base: name });
  const sample = sampleFor(file);
  const config = { ...sample, ...(asks && (await answersFor(sample))) };
  const { text, bytes } = at({ file: name }, () => draftFile(file, { config }));
  if (name === 'stdout') return print(text);
  await writeFiles([{ path: realPath(place), bytes }], () => name);
  say(`The config is in ${name}.`);
}
