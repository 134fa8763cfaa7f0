import { expect, test } from 'vitest';
import { readCommit } from './conventional.ts';
import { releaseNotes } from './notes.ts';
import { suggestPart } from './suggest.ts';

const commits = (...messages) => messages.map((message) => readCommit({ id: 'a', message }));

test.each([
  ['1', ['docs: a', 'Fix things', 'feature: b'], null],
  ['1', ['perf: a', 'chore: b'], 'patch'],
  ['1', ['fix: a', 'FEAT(ui): b'], 'minor'],
  ['1', ['refactor!: a'], 'major'],
  ['1', ['fix: a\r\n\r\nBREAKING CHANGE: b'], 'major'],
  ['1', ['fix: no BREAKING CHANGE: here'], 'patch'],
  ['0', ['feat!: a'], 'minor'],
])('at major %s, %j asks for %s', (major, messages, part) => {
  expect(suggestPart(commits(...messages), { values: new Map([['major', major]]) }).part).toBe(part);
});

test('release notes are grouped by weight, and hold no HTML', () => {
  const notes = releaseNotes(commits('fix(ui): keep <b> and `Vec<T>`', 'Tidy up', 'feat!: drop it\n\nThe body.'));
  expect(notes).toBe(
    '### Breaking changes\n\n- drop it\n\n### Fixes\n\n- **ui:** keep \\<b> and `Vec<T>`\n\n### Other changes\n\n- Tidy up',
  );
});
