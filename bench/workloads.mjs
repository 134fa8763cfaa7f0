import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const FILLER = 'const line = "of a bundle that has nothing to do with any version";\n';

const config = (rules) =>
  `[tool.bumpversion]\ncurrent_version = "1.2.3"\ncommit = true\ntag = true\n${rules.map((rule) => `\n[[tool.bumpversion.files]]\n${rule}\n`).join('')}`;

function* fiveFiles() {
  const names = ['VERSION', 'package.json', 'README.md', 'src/version.py', 'docs/conf.py'];
  yield ['.bumpversion.toml', config(names.map((name) => `filename = "${name}"`))];
  for (const name of names) yield [name, `${FILLER.repeat(20)}version 1.2.3\n`];
}

function* manyFiles(scale) {
  yield ['.bumpversion.toml', config(['glob = "packages/**/VERSION.txt"'])];
  for (let n = 0; n < 2000 * scale; n++) {
    const folder = `packages/group${n % 50}/package${n}`;
    yield [`${folder}/VERSION.txt`, `package${n} 1.2.3\n`];
    for (const name of ['index.js', 'util.js', 'test.js', 'README.md']) yield [`${folder}/${name}`, `${name} ${n}\n`];
  }
}

function* oneLargeFile(scale) {
  const block = `${FILLER.repeat(Math.round(1e6 / FILLER.length))}version 1.2.3\n`;
  yield ['.bumpversion.toml', config(['filename = "bundle.js"'])];
  yield ['bundle.js', block.repeat(20 * scale)];
}

const linesIn = (git, revision, text) =>
  git('grep', '-cF', text, revision)
    .split('\n')
    .filter(Boolean)
    .reduce((sum, line) => sum + Number(line.split(':').at(-1)), 0);

/** Every match and the config's own version are changed, committed and tagged. */
const released = (matches) => (git, _, scale) =>
  linesIn(git, 'v1.3.0', '1.3.0') === matches * scale + 1 && !git('status', '--porcelain');

const RELEASE = ['bump', 'minor'];

/** `files` builds the project, and `didWork` checks a run. A large one can be built at a multiple of its size. */
export const workloads = [
  {
    name: 'show current_version',
    files: fiveFiles,
    args: ['show', 'current_version'],
    didWork: (_, stdout) => stdout.includes('1.2.3'),
  },
  { name: 'commit and tag, 5 files', files: fiveFiles, args: RELEASE, didWork: released(5) },
  {
    name: 'dry run, 2,000 of 10,000 files',
    files: manyFiles,
    large: true,
    args: [...RELEASE, '--dry-run'],
    // The peers print nothing in a dry run, so they are also held to failing on a file that lacks the version.
    sabotage: 'packages/group49/package1999/VERSION.txt',
    didWork: (git) => !git('status', '--porcelain') && !git('tag'),
  },
  {
    name: 'commit and tag, 2,000 of 10,000 files',
    files: manyFiles,
    large: true,
    args: RELEASE,
    didWork: released(2000),
  },
  { name: 'commit and tag, one 20 MB file', files: oneLargeFile, large: true, args: RELEASE, didWork: released(20) },
];

/** Builds a workload's repository. `reset` takes a run back, down to the objects that it wrote. */
export function buildProject(cwd, workload, scale, env) {
  for (const [name, text] of workload.files(scale)) {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  }
  const git = (...args) => execFileSync('git', args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 28 });
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'start'],
    ['gc', '-q'],
  ])
    git(...args);
  const start = git('rev-parse', 'HEAD').trim();
  const reset = () => {
    git('update-ref', '-d', 'refs/tags/v1.3.0');
    git('reset', '-q', '--hard', start);
    git('reflog', 'expire', '--expire=all', '--all');
    git('prune');
  };
  return { git, reset };
}
