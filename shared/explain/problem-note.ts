import type { Problem } from '../problem.ts';

const PROBLEM_NOTES: Record<string, string> = {
  'last-value': 'at its last value',
  'not-a-number': 'not a number',
  'unknown-value': 'not in its list',
  'no-read-back': 'would not read back',
  'nothing-to-release': 'no change',
};

/** Why a bump is refused, in a few words. */
export const problemNote = (problem: Problem | undefined) => PROBLEM_NOTES[problem?.code ?? ''] ?? 'cannot move';
