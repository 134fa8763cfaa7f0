import fc from 'fast-check';
import { expect, test } from 'vitest';
import { locateToml } from './locate.ts';
import { locateByTrial } from './trial.ts';

const PATH = ['project', 'version'];
const decoys = fc.subarray([
  '# version = "1.2.3"\n',
  'version = "1.2.3"\n',
  'a = """\n[project]\nversion = "1.2.3"\n"""\n',
]);
const written = fc.constantFrom('"1.2.3"', "'1.2.3'", '"""1.2.3"""', "'''\n1.2.3'''");
const places = fc.constantFrom('[project]\nversion = §\n', 'project.version = §\n', 'project = { "version" = § }\n');
const documentOf = (before, place, value) => `${before.join('')}${place.replace('§', value)}[b]\nversion = "1.2.3"\n`;

test('a trial finds the place that the syntax tree does, past text that looks the same', () => {
  const property = fc.property(decoys, places, written, (before, place, value) => {
    const text = documentOf(before, place, value);
    expect(locateByTrial(text, PATH)).toEqual(locateToml(text, PATH));
  });
  fc.assert(property, { seed: 9, numRuns: 300 });
});

test.each([
  ['an escape', documentOf(['# 1.2.3\n'], '[project]\nversion = §\n', String.raw`"1.2\u002e3"`)],
  ['many decoys', documentOf(Array(4).fill('# 1.2.3\n'), '[project]\nversion = §\n', '"1.2.3"')],
  ['a broken document', '[project]\nversion = "1.2.3"\na ='],
])('%s leaves it to the syntax tree', (_, text) => {
  expect(locateByTrial(text, PATH)).toBeUndefined();
});
