import { button, expect, expectAccessible, expectToFit, heading, okra, region, test } from './support/playwright.ts';

test('shows what is unreleased, and each release with its commits and its diff', async ({ page, box, open }) => {
  box.write(okra()).commit().git('tag', 'v1.4.2');
  box.write({ 'pods.txt': 'green\n' }).commit('feat: add <b>pods</b>');
  await box.bmv(['bump', 'minor']);
  box.write({ 'pods.txt': 'greener\n' }).commit('fix: ripen');
  await open();
  await page.getByRole('link', { name: 'History' }).click();
  await expect(region(page, '2 releases').getByRole('link')).toHaveText([
    /Unreleased 1 commit/,
    /1\.5\.0 minor/,
    /1\.4\.2/,
  ]);
  await expect(region(page, 'Changes')).toContainText('greener');

  await page.getByRole('link', { name: /^1\.5\.0/ }).click();
  await page.reload();
  await expect(page.getByRole('list', { name: 'Commits' })).toContainText('feat: add <b>pods</b>');
  await expect(region(page, 'Changes')).toContainText('version = "1.5.0"');
  await expectAccessible(page);
  await page.setViewportSize({ width: 768, height: 900 });
  await expectToFit(page);
  await page.goBack();
  await expect(heading(page, 'Unreleased')).toBeVisible();
});

test('goes to a file of a long diff, and says which tags count', async ({ page, box, open }) => {
  box
    .write({ ...okra(), 'a.txt': 'pod\n'.repeat(300), 'z.txt': 'seed\n' })
    .commit()
    .git('tag', '1.4.2');
  box.write({ 'a.txt': 'leaf\n'.repeat(300), 'b.txt': 'root\n', 'c.txt': 'stem\n', 'z.txt': 'sprout\n' }).commit();
  await open('/history');
  await page.getByLabel('Go to a file').selectOption('z.txt');
  await expect(heading(page, 'z.txt')).toBeInViewport();
  await expectAccessible(page);
  await page.getByRole('link', { name: 'change the tag name' }).click();
  await expect(page.getByRole('textbox', { name: 'Tag name' })).toBeFocused();
});

test('is paged', async ({ page, box, open }) => {
  box.write(okra()).commit();
  for (let patch = 0; patch < 27; patch++) box.git('tag', `v1.0.${patch}`);
  await open('/history');
  await expect(heading(page, /^1\.0\.26/)).toBeVisible();
  await button(page, 'Older').click();
  await expect(region(page, '27 releases').getByRole('link')).toHaveText([/1\.0\.1 patch/, /1\.0\.0/]);
  await expect(button(page, 'Older')).toBeDisabled();
  await expectAccessible(page);
});

test('says why a folder without a repository has none', async ({ page, box, open, allowErrors }) => {
  allowErrors(/422/);
  box.write(okra());
  await open('/history');
  await expect(page.getByText('this is not a repository')).toBeVisible();
  await expectAccessible(page);
});
