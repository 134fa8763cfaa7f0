import type { Problem } from '../../shared/problem.ts';

const CODES = [
  'conflict',
  'dependency',
  'dirty',
  'no-identity',
  'no-origin',
  'no-read-back',
  'nothing-to-commit',
  'nothing-to-tag',
  'tag-exists',
  'tag-without-commit',
  'untracked',
];

/**
 * Whether a plan's problem is about the state of the repository or the bump that was tried, and not about the config.
 * A missing repository is the config's problem only where an option needs one, as `{repo_root}` does.
 */
export const isCircumstantial = ({ code, key }: Problem) => CODES.includes(code) || (code === 'no-repository' && !key);
