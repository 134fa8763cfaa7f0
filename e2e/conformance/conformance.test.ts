import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { describe, test } from 'vitest';
import { isInstalled, preloading } from '../support/programs.ts';
import { Sandbox } from '../support/sandbox.ts';
import { filesOf } from '../support/state.ts';

// A case builds a project from `files`, `scm` and `setup`, takes its `steps`, and ends as `expect` says. What it leaves
// out is not compared. Its `source` is the program whose result was recorded, or `specified` where bmv differs.

const CASES = new URL('cases/', import.meta.url);
const STACK_TRACE = /^\s+at .+:\d+:\d+\)?$/m;
const DEAD_END_REASON = /(?<=[─-] invalid: ).*/g;
const COMMIT_DATE = '2026-01-02T03:04:05Z';

const SCM = {
  git: {
    start: 'git init -q . && git add -A && git commit -q --allow-empty -m start',
    commits: "git log --format='%B---' --name-only",
    tags: "git tag --format='%(refname:short) %(objecttype) %(if)%(*subject)%(then)%(contents:subject) -> %(*subject)%(else)-> %(subject)%(end)'",
    status: 'git status --porcelain',
  },
  hg: {
    start: 'hg init . && hg add -q && hg commit -q -m start',
    commits: "hg log -T '{desc|strip}\\n---\\n{files}\\n' | sed -E 's/changeset [0-9a-f]+/changeset ID/'",
    tags: 'hg tags -q',
    status: 'hg status',
  },
};

function reasonToSkip({ scm, setup = '', steps }) {
  const usesShell = scm || setup || steps.some((step) => step.sh);
  if (usesShell && process.platform !== 'linux') return 'its scripts are written for Linux';
  const needs = [...(scm === 'hg' ? ['hg'] : []), ...(setup.includes('ssh-keygen') ? ['ssh-keygen'] : [])];
  return needs.filter((program) => !isInstalled(program)).map((program) => `${program} is not installed`)[0];
}

function projectFor({ files, env }) {
  const contents = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? content : Buffer.from(content.base64, 'base64'),
  ]);
  const box = new Sandbox(Object.fromEntries(contents));
  Object.assign(box.env, { GIT_AUTHOR_DATE: COMMIT_DATE, GIT_COMMITTER_DATE: COMMIT_DATE }, env);
  return box;
}

async function takeStep(box, step, { now, cwd }, expect) {
  const clock = step.now ?? now;
  const env = clock && { FIXED_NOW: clock, ...preloading('fixed-clock.cjs') };
  const { code, stdout, stderr } = step.sh
    ? { code: 0, stdout: box.exec('sh', '-ec', step.sh), stderr: '' }
    : await box.bmv(step.args, { cwd, env });
  const label = `${step.sh ?? step.args.join(' ')}\n${stderr}`;
  if (step.save) box.write({ [step.save]: stdout });
  expect(code === null, label).toBe(step.killed ?? false);
  expect(stdout + stderr, label).not.toMatch(STACK_TRACE);
  if ('ok' in step) expect(code === 0, label).toBe(step.ok);
  if ('stdout' in step) expect(stdout.replace(DEAD_END_REASON, '…'), label).toBe(step.stdout);
  if ('json' in step) expect(JSON.parse(stdout), label).toEqual(step.json);
  for (const word of step.mentions ?? []) expect((stdout + stderr).toLowerCase(), label).toContain(word.toLowerCase());
}

function changedFiles(before, after) {
  const names = Object.keys({ ...before, ...after }).filter((name) => !isDeepStrictEqual(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}

for (const file of fs.readdirSync(CASES)) {
  describe.concurrent(file, () => {
    for (const each of JSON.parse(fs.readFileSync(new URL(file, CASES), 'utf8'))) {
      test(each.name, async ({ expect, skip, onTestFinished }) => {
        const reason = reasonToSkip(each);
        skip(Boolean(reason), reason);
        const box = projectFor(each);
        onTestFinished(() => box.remove());
        const scm = SCM[each.scm];
        for (const script of [scm?.start, each.setup].filter(Boolean)) box.exec('sh', '-ec', script);
        const before = filesOf(box);
        for (const step of each.steps) await takeStep(box, step, each, expect);

        const { changed, ...repository } = each.expect;
        if (changed) expect(changedFiles(before, filesOf(box))).toEqual(changed);
        for (const [key, lines] of Object.entries(repository)) {
          expect(box.exec('sh', '-ec', scm[key]).split('\n').filter(Boolean), key).toEqual(lines);
        }
      });
    }
  });
}
