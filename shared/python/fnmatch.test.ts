import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fnmatch } from './fnmatch.ts';

test.each<[string, string, boolean]>([
  ['a/b.md', '*.md', true],
  ['a.MD', '*.md', false],
  ['😀', '?', true],
  ['', '?', false],
  ['b', '[a-c]', true],
  ['b', '[!a-c]', false],
  ['b', '[c-a]', false],
  [']', '[]]', true],
  ['-', '[a-]', true],
  ['b', '[^a]', false],
  ['[!]', '[!]', true],
  ['[ab', '[a*', true],
  ['\\a', '\\*', true],
])('%j against %j is %j, as in Python', (name, pattern, matches) => {
  expect(fnmatch(name, pattern)).toBe(matches);
});

test('many stars do not make it hang', () => {
  expect(fnmatch('a'.repeat(200), `${'*a'.repeat(100)}b`)).toBe(false);
});

test('a name matches itself with its wildcards in brackets, whatever a star adds', () => {
  const property = fc.property(fc.string(), fc.string(), (name, more) =>
    fnmatch(more + name, `*${name.replace(/[*?[]/g, '[$&]')}`),
  );
  fc.assert(property, { seed: 1 });
});
