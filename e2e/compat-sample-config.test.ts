import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { sandbox } from './support/vitest.ts';

const into = (name: string) => ['sample-config', '--no-prompt', '--destination', name];

test('without a terminal it asks nothing, and prints a config that works', async () => {
  const box = sandbox();
  const { stdout } = await box.bmv(['sample-config']);
  expect(parse(stdout)).toMatchObject({
    tool: { bumpversion: { current_version: '0.1.0', commit_args: '', tag: false } },
  });
  expect(stdout).not.toContain('lock_files');
  const shown = await box.write({ '.bumpversion.toml': stdout }).bmv(['show', 'new_version', '-i', 'minor']);
  expect(shown).toMatchObject({ stdout: '0.2.0\n', stderr: '' });
});

test('the destination keeps its mark, line ends, comments, values and rules', async () => {
  const start = '\ufeff[project]\r\nversion = "2.5.0"\r\n\r\n[tool.bumpversion]\r\ntag = true # ours\r\n';
  const end = '\r\n[[tool.bumpversion.files]]\r\nfilename = "a"\r\n\r\n[tool.other]\r\nx = 1\r\n';
  const box = sandbox({ 'pyproject.toml': start + end });
  await box.bmv(into('pyproject.toml'));
  const text = box.read('pyproject.toml');
  expect([text.slice(0, start.length), text.slice(-end.length)]).toEqual([start, end]);
  expect(text).toContain('\r\ncurrent_version = "2.5.0"\r\n');
  expect(text).not.toMatch(/[^\r]\n/);
  await box.bmv(into('pyproject.toml'));
  expect(box.read('pyproject.toml')).toBe(text);
});

test('a destination that is not TOML is left as it is', async () => {
  const box = sandbox({ '.bumpversion.toml': 'a = \n' });
  const { code, stderr } = await box.bmv(into('.bumpversion.toml'));
  expect([code, box.read('.bumpversion.toml')]).toEqual([2, 'a = \n']);
  expect(stderr).toContain('.bumpversion.toml:1');
});
