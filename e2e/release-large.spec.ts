import { button, expect, expectAccessible, expectToFit, heading, region, tabTo, test } from './support/playwright.ts';

const config = (version: string, settings: string) =>
  `[tool.bumpversion]\ncurrent_version = "${version}"\ncommit = true\ntag = true\n${settings}\n`;

test('draws only what is in view of 2,000 files, and releases them all', async ({ box, open, page }) => {
  const paths = Array.from({ length: 2000 }, (_, n) => `packages/p${String(n).padStart(4, '0')}/VERSION.txt`);
  box.write(Object.fromEntries(paths.map((path) => [path, '1.4.2\n'])));
  box.write({ '.bumpversion.toml': config('1.4.2', 'files = [{ glob = "packages/**/VERSION.txt" }]') }).commit();
  await open();
  await expect(heading(page, '2,001 files')).toBeVisible();
  expect(await page.locator('*').count()).toBeLessThan(2000);

  await tabTo(page, page.getByRole('listbox', { name: 'Files' }));
  await page.keyboard.press('End');
  await page.keyboard.press('ArrowUp');
  await expect(heading(page, 'packages/p1999/VERSION.txt')).toBeInViewport();
  await expect(button(page, 'Commit and tag 1.4.3')).toBeInViewport();
  await expectAccessible(page);

  await page.getByLabel('Filter files').fill('P123');
  await expect(page.getByRole('option')).toHaveCount(10);
  await page.getByRole('option', { name: 'p1237' }).click();
  await expect(heading(page, 'packages/p1237/VERSION.txt')).toBeInViewport();

  await button(page, 'Skip to the steps').press('Enter');
  await expect(region(page, 'What will happen')).toBeFocused();
  await button(page, 'Commit and tag 1.4.3').click();
  await expect(heading(page, 'Released 1.4.3')).toBeVisible();
  expect(box.git('show', '--format=', '--name-only').split('\n')).toHaveLength(2001);
});

test('fits eight parts, a long path, a long diff and a long line into 768 px', async ({ box, open, page }) => {
  const version = '10.20.30.40.50.60.70.80';
  const parts = ['epoch', 'major', 'minor', 'patch', 'hotfix', 'candidate', 'post', 'build'];
  const path = `${'a-rather-long-folder/'.repeat(5)}versions.txt`;
  const settings = `parse = '${parts.map((part) => String.raw`(?P<${part}>\d+)`).join(String.raw`\.`)}'
serialize = ["${parts.map((part) => `{${part}}`).join('.')}"]
files = [{ filename = "bundle.js" }, { filename = "${path}" }]`;
  box.write({
    '.bumpversion.toml': config(version, settings),
    'bundle.js': `${'x'.repeat(500_000)}"${version}"${'y'.repeat(500_000)}`,
    [path]: `${version}\n`.repeat(1500),
  });
  box.commit();
  await page.setViewportSize({ width: 768, height: 1024 });
  await open('/?part=build');
  await expect(button(page, 'Commit and tag 10.20.30.40.50.60.70.81')).toBeEnabled();
  await expectToFit(page);
  await expectAccessible(page);

  const pieces = page.getByRole('paragraph').filter({ hasText: 'Current' }).locator('[style]');
  const colours = await pieces.evaluateAll((all) => all.map((piece) => getComputedStyle(piece).color));
  expect(new Set(colours).size).toBe(8);

  await page.getByRole('option', { name: '.bumpversion.toml' }).click();
  await expect(region(page, 'Changes')).toContainText(
    'The diff goes on for 1,000 more lines. Their edits are made too',
  );
  expect(await page.locator('*').count()).toBeLessThan(2000);
});
