import { expect, test } from 'vitest';
import { sandbox } from './support/vitest.ts';

const project = (setting: string) =>
  sandbox({ '.bumpversion.toml': `[tool.bumpversion]\ncurrent_version = "1.2.3"\n${setting}\n` });

test('a format can name the current version', async () => {
  const box = project('serialize = ["{major}.{minor}.{patch}+from.{current_version}"]');
  expect((await box.bmv(['show', 'new_version', '-i', 'minor'])).stdout).toBe('1.3.0+from.1.2.3\n');
  await box.bmv(['bump', 'minor']);
  expect(box.read('.bumpversion.toml')).toContain('"1.3.0+from.1.2.3"');
});

test('a message can name the tool', async () => {
  const box = project('message = "{new_version} in {tool}"').commit();
  await box.bmv(['bump', 'minor', '--commit']);
  expect(box.git('log', '-1', '--format=%s')).toBe('1.3.0 in Git');
});
