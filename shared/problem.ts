import type { Problem } from './api/problem.ts';

export type { Problem };
export type Facts = Omit<Problem, 'severity' | 'code' | 'message'>;

export const error = (code: string, message: string, facts: Facts = {}): Problem => ({
  severity: 'error',
  code,
  message,
  ...facts,
});

export const warning = (code: string, message: string, facts: Facts = {}): Problem => ({
  ...error(code, message, facts),
  severity: 'warning',
});

export const isError = (problem: Problem) => problem.severity === 'error';

/** Each problem once, however often it was found. */
export const distinct = (problems: Problem[]) => [
  ...new Map(problems.map((each) => [JSON.stringify(each), each])).values(),
];

/** The one exception that is the user's to mend. Anything else that is thrown is a fault in bmv. */
export class Refusal extends Error {
  constructor(readonly problems: Problem[]) {
    super(problems.map((problem) => problem.message).join('\n'));
  }
}

export function refuse(code: string, message: string, facts?: Facts): never {
  throw new Refusal([error(code, message, facts)]);
}

/** The problems of a refusal, with `facts` where they have none of their own. Any other exception is thrown on. */
export function problemsOf(thrown: unknown, facts: Facts = {}): Problem[] {
  if (!(thrown instanceof Refusal)) throw thrown;
  return thrown.problems.map((problem) => ({ ...facts, ...problem }));
}

/** The problems of an exception that is the user's to mend: a refusal, or a system call that failed, as on a full disk. */
export function usersProblems(thrown: unknown): Problem[] | undefined {
  if (thrown instanceof Refusal) return thrown.problems;
  if (!(thrown instanceof Error && 'syscall' in thrown)) return undefined;
  return [error('system-error', thrown.message, { hint: 'Check the permissions and the free space, and try again.' })];
}

/** Runs `work`, and says where a refusal arose: code that reads a text seldom knows its file or key. */
export function at<T>(facts: Facts, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new Refusal(problemsOf(thrown, facts));
  }
}

/** Runs `work`, and turns a refusal into entries of `problems`, so that the caller can go on and find the rest. */
export function attempt<T>(problems: Problem[], work: () => T, facts?: Facts): T | undefined {
  try {
    return work();
  } catch (thrown) {
    problems.push(...problemsOf(thrown, facts));
    return undefined;
  }
}

/** Where a problem is, such as `setup.cfg:7 (files.0.search)`. Empty if it is nowhere in particular. */
export function placeOf({ file, line, key }: Problem): string {
  const position = file && line ? `${file}:${line}` : file;
  return position && key ? `${position} (${key})` : (position ?? key ?? '');
}

/** `attempt` for work that is awaited. */
export async function attemptAsync<T>(
  problems: Problem[],
  work: () => Promise<T> | T,
  facts?: Facts,
): Promise<T | undefined> {
  try {
    return await work();
  } catch (thrown) {
    problems.push(...problemsOf(thrown, facts));
    return undefined;
  }
}
