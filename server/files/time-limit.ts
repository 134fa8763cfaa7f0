import vm from 'node:vm';
import { limits } from '../../shared/limits.ts';
import { refuse } from '../../shared/problem.ts';
import { errorCode } from './read.ts';

let runner: { script: vm.Script; context: vm.Context } | undefined;

/** Runs work that uses a user's regex, and stops it when it runs away. Nothing else can interrupt a regex. */
export function withinRegexTime<T>(work: () => T): T {
  runner ??= { script: new vm.Script('work()'), context: vm.createContext() };
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout: limits.regexMs });
  } catch (thrown) {
    if (errorCode(thrown) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    return refuse('regex-too-slow', `The regex was stopped after ${limits.regexMs / 1000} seconds.`, {
      hint: 'Simplify it: a repeat inside a repeat, as in (a+)+, can take for ever.',
    });
  }
}
