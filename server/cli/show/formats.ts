import {
  type Data,
  type Dict,
  Instance,
  pformat,
  reprOf,
  sortedEntries,
  Tuple,
} from '../../../shared/python/pprint.ts';
import { indented } from '../terminal.ts';

/** A tuple as a list, and an instance as what stands for it. */
export function plainOf(value: Data): Exclude<Data, Tuple | Instance> {
  if (value instanceof Instance) return plainOf(value.plain);
  return value instanceof Tuple ? [...value.items] : value;
}

function asPython(shown: Dict): string {
  const [only, ...others] = Object.values(shown);
  if (others.length) return `${pformat(shown)}\n`;
  if (only === undefined || only === null) return '';
  const plain = plainOf(only);
  return typeof plain === 'string' ? plain : reprOf(only);
}

function asJson(shown: Dict): string {
  const sorted = (_key: string, value: Data) => {
    const plain = plainOf(value);
    return plain && typeof plain === 'object' && !Array.isArray(plain)
      ? Object.fromEntries(sortedEntries(plain))
      : plain;
  };
  const escaped = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(shown, sorted, 2).replace(/[^\n -~]/g, escaped);
}

/** Scripts cut these lines up, so they are bump-my-version's to the byte: an empty list is blank, and a quote is bare. */
function yamlOf(value: Data): string {
  const plain = plainOf(value);
  if (typeof plain === 'string') return `"${plain.replaceAll('\\', '\\\\').replaceAll('\n', '\\n')}"`;
  if (typeof plain !== 'object' || plain === null) return String(plain);
  if (Array.isArray(plain)) return plain.map((item) => `- ${indented(yamlOf(item)).trim()}\n`).join('');
  const entry = ([key, item]: [string, Data]) => {
    const isBlock = item !== null && typeof plainOf(item) === 'object';
    return isBlock ? `${key}:\n${indented(yamlOf(item).trim())}\n` : `${key}: ${yamlOf(item)}\n`;
  };
  return sortedEntries(plain).map(entry).join('');
}

export function formatted(shown: Dict, format: string | undefined): string {
  if (format === 'json') return asJson(shown);
  return format === 'yaml' ? yamlOf(shown) : asPython(shown);
}
