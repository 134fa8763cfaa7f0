import { expect, test } from 'vitest';
import { version } from '../package.json';
import { releasing } from './support/configs.ts';
import { sandbox } from './support/vitest.ts';

test('--version names the package', async () => {
  expect((await sandbox().bmv(['--version'])).stdout).toBe(`bmv, version ${version}\n`);
});

test('a pipe gets colour only when forced, and NO_COLOR beats that', async () => {
  const box = sandbox(releasing());
  const hasColour = async (env) => (await box.bmv(['bump', 'minor', '--dry-run'], { env })).stdout.includes('\x1b[');
  expect(await hasColour({ NO_COLOR: '' })).toBe(false);
  expect(await hasColour({ NO_COLOR: '', FORCE_COLOR: '1' })).toBe(true);
  expect(await hasColour({ NO_COLOR: '1', FORCE_COLOR: '1' })).toBe(false);
});

test("a file's control characters do not reach the terminal", async () => {
  const { stdout } = await sandbox(releasing('', { a: '\x1b[2J1.2.3' })).bmv(['bump', 'minor', '--dry-run']);
  expect(stdout).toContain('+\ufffd[2J1.3.0');
});

test('a closed pipe is no error, and does not stop a release', async () => {
  const box = sandbox(releasing()).commit();
  const dryRun = box.start(['bump', 'minor', '--dry-run']);
  dryRun.child.stdout.destroy();
  expect(await dryRun.ended).toMatchObject({ code: 0, stderr: '' });

  const release = box.start(['bump', 'minor']);
  release.child.stderr.destroy();
  expect((await release.ended).code).toBe(0);
  expect(box.git('tag')).toBe('v1.3.0');
});
