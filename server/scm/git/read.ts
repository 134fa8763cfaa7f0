import type { Commit } from '../../../shared/api/project.ts';
import type { Change, Remotes, Repository, Snapshot, Status, TagIds } from '../repository.ts';
import { commitOf, recordsOf, type Tool } from '../tool.ts';

/** The index entry of a file that was marked with `git add --intent-to-add`. */
export const INTENT_TO_ADD = 'intent-to-add';
const REMOTE_TIMEOUT_MS = 10_000;

function changeOf(record: string): Change {
  const fields = record.split(' ');
  const [kind, flags = '', , , mode, , , id] = fields;
  if (kind === 'u') return { path: fields.slice(10).join(' '), staged: false, conflicted: true, entry: '' };
  const entry = flags === '.A' ? INTENT_TO_ADD : `${mode} ${id}`;
  return { path: fields.slice(8).join(' '), staged: !flags.startsWith('.'), conflicted: false, entry };
}

const STATUS = ['--no-optional-locks', 'status', '--porcelain=v2', '--branch', '-z', '--no-renames'];

function statusIn(records: string[]): Status {
  const header = (name: string) =>
    records
      .find((record) => record.startsWith(`# branch.${name} `))
      ?.split(' ')
      .at(-1);
  const [head = '(initial)', branch = '(detached)'] = [header('oid'), header('head')];
  return {
    head: head === '(initial)' ? null : head,
    branch: branch === '(detached)' ? null : branch,
    behind: Math.abs(Number(header('ab') ?? 0)) || 0,
    changes: records.filter((record) => !record.startsWith('#') && !record.startsWith('?')).map(changeOf),
  };
}

export const status = async (git: Tool) => statusIn(recordsOf(await git.call([...STATUS, '-uno'])));

export async function snapshot(git: Tool): Promise<Snapshot> {
  const records = recordsOf(await git.call([...STATUS, '-uall']));
  const untracked = records.filter((record) => record.startsWith('?')).map((record) => record.slice(2));
  return { status: statusIn(records), untracked };
}

export const head = async (git: Tool) =>
  (await git.call(['rev-list', '-1', '--ignore-missing', 'HEAD', '--'])).trim() || null;

const pairs = (output: string) => recordsOf(output, '\n').map((line) => line.split(/\s/) as [string, string]);

export const tags = async (git: Tool) =>
  new Map(pairs(await git.call(['for-each-ref', '--format=%(refname:strip=2) %(objectname)', 'refs/tags'])));

export async function latestTag(git: Tool, glob: string, fits: (tag: string) => boolean) {
  const { stdout } = await git.ask(['describe', '--tags', '--long', `--match=${glob}`]);
  const [, name, distance] = /^(.+)-(\d+)-g[\da-f]+$/.exec(stdout.trim()) ?? [];
  if (!name) return undefined;
  const found = { name, commit: `refs/tags/${name}^{commit}`, distance: Number(distance) };
  if (fits(name)) return found;
  const twins = await git.ask(['tag', '--list', `--points-at=${found.commit}`, '--', glob]);
  return { ...found, name: recordsOf(twins.stdout, '\n').find(fits) ?? name };
}

export async function commitThatWrote(git: Tool, pattern: string, path: string) {
  const args = [
    'log',
    '-1',
    '--format=%H',
    '--no-show-signature',
    '--diff-filter=M',
    '--pickaxe-regex',
    `-S${pattern}`,
  ];
  return (await git.ask(['--literal-pathspecs', ...args, '--', path])).stdout.trim() || undefined;
}

export async function log(git: Tool, { after, folder, merges }: Parameters<Repository['log']>[0]): Promise<Commit[]> {
  if (!(await head(git))) return [];
  const format = ['-z', '--no-show-signature', '--encoding=UTF-8', '--format=%H%n%cI%n%an%n%B'];
  const range = [...(merges ? [] : ['--no-merges']), 'HEAD', ...after.map((commit) => `^${commit}`)];
  const output = await git.call(['--literal-pathspecs', 'log', ...format, ...range, '--', ...(folder ? [folder] : [])]);
  return recordsOf(output).map(commitOf);
}

export async function committedSince(git: Tool, commit: string | null): Promise<string[]> {
  if (!commit && !(await head(git))) return [];
  const args = commit ? ['diff-tree', '--no-renames', commit, 'HEAD'] : ['ls-tree', 'HEAD'];
  return recordsOf(await git.call([...args, '-r', '-z', '--name-only']));
}

export async function remotes(git: Tool, branch: string | null): Promise<Remotes> {
  const { stdout } = await git.ask(['config', '-z', '--get-regexp', String.raw`^(remote|branch)\.`]);
  const config = new Map(recordsOf(stdout).map((record) => record.split('\n', 2) as [string, string]));
  const names = [...config.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []);
  const upstream = config.get(`branch.${branch}.remote`);
  const preferred = [config.get(`branch.${branch}.pushremote`), config.get('remote.pushdefault'), upstream, 'origin'];
  const remote = preferred.find((name) => name && names.includes(name)) ?? (names.length === 1 ? names[0] : undefined);
  // As with git's own default, a branch is pushed under its own name: one made from origin/main must not land on main.
  return { names, target: remote && branch ? { remote, branch } : undefined };
}

export async function pushedTo(git: Tool, commit: string) {
  const args = ['for-each-ref', '--count=1', '--format=%(refname:strip=2)', `--contains=${commit}`, 'refs/remotes'];
  return (await git.call(args)).trim() || undefined;
}

export async function askForTags(git: Tool, ids: TagIds) {
  const refs = Object.keys(ids).map((name) => `refs/tags/${name}`);
  const unreachable: string[] = [];
  for (const remote of refs.length ? (await remotes(git, null)).names : []) {
    const options = { env: { GIT_TERMINAL_PROMPT: '0' }, signal: AbortSignal.timeout(REMOTE_TIMEOUT_MS) };
    const { ok, stdout } = await git.ask(['ls-remote', '--', remote, ...refs], options);
    if (!ok) unreachable.push(remote);
    if (pairs(stdout).some(([id]) => Object.values(ids).includes(id))) return { holder: remote, unreachable };
  }
  return { unreachable };
}

export const tracked = async (git: Tool) => new Set(recordsOf(await git.call(['ls-files', '-z'])));

/** `H` and `M` leave out the files marked skip-worktree or assume-unchanged, whose edits git is told not to see. */
export async function committable(git: Tool): Promise<(path: string) => boolean> {
  const records = new Set((await git.call(['ls-files', '-v', '-z'])).split('\0'));
  return (path) => records.has(`H ${path}`) || records.has(`M ${path}`);
}

export const untracked = async (git: Tool) =>
  recordsOf(await git.call(['ls-files', '-z', '--others', '--exclude-standard']));
