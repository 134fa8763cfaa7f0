import path from 'node:path';
import { refuse } from '../../../shared/problem.ts';
import { quoted } from '../../../shared/words.ts';
import { parseTomlData } from '../key-path/toml.ts';
import { changed, entriesAt, type LockEdit, type Manifests, readers, stringAt } from './manifest.ts';
import { lockedPackages } from './packages.ts';
import { normalVersion } from './pep440.ts';

const LOCAL_SOURCES = ['editable', 'virtual', 'directory'];

export function uvEdits(text: string, folder: string, manifests: Manifests): LockEdit[] {
  const read = readers(manifests, parseTomlData);
  return lockedPackages(text, new RegExp(`(${LOCAL_SOURCES.join('|')})\\s*=`)).flatMap(({ data, edit }) =>
    localMentions(data, []).flatMap(({ keys, name, place }) => {
      const file = path.resolve(folder, place, 'pyproject.toml');
      const version = changed(read, (manifest) => stringAt(manifest(file), 'project', 'version'));
      if (version === undefined) return [];
      return edit([...keys, 'version'], normalVersion(version) ?? refuseVersion(version), name);
    }),
  );
}

/**
 * The tables that give a local package's version: its entry, and, where two packages share a name,
 * the dependencies on it.
 */
function localMentions(data: unknown, keys: string[]): { keys: string[]; name: string; place: string }[] {
  const inner = entriesAt(data).flatMap(([key, value]) => localMentions(value, [...keys, key]));
  const name = stringAt(data, 'name');
  const place = LOCAL_SOURCES.map((kind) => stringAt(data, 'source', kind)).find((found) => found !== undefined);
  return name && place !== undefined && stringAt(data, 'version') ? [{ keys, name, place }, ...inner] : inner;
}

function refuseVersion(version: string): never {
  refuse('invalid-lock-version', `uv cannot lock ${quoted(version)}, which is not a Python (PEP 440) version.`, {
    hint: 'Choose a version such as 1.3.0rc1 or 1.3.0.dev0.',
  });
}
