import { attempt, type Problem } from '../../shared/problem.ts';

/** The problem that `work` refuses with, if it does. */
export function refusalOf(work: () => unknown): Problem | undefined {
  const problems: Problem[] = [];
  attempt(problems, work);
  return problems[0];
}
