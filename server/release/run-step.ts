import type { Step, StepOf } from '../../shared/api/plan.ts';
import { refuse } from '../../shared/problem.ts';
import { split } from '../../shared/python/shlex.ts';
import { quoted } from '../../shared/words.ts';
import { nameFrom } from '../files/paths.ts';
import { writeFiles } from '../files/write.ts';
import { run, type Watch } from '../scm/run.ts';
import { stateFolder } from './journal/folder.ts';
import type { Planned } from './plan/plan.ts';

/** Names the state folder to the programs that a release runs, so that a bmv among them knows that it is one. */
export const PARENT_VARIABLE = 'BMV_RELEASING';

async function runHook({ stage, command, shell }: StepOf<'hook'>, { project, variables }: Planned, watch: Watch) {
  const isAfter = stage === 'post_commit';
  const env = { ...project.env, ...variables[stage], [PARENT_VARIABLE]: isAfter ? undefined : stateFolder(project) };
  // On Windows most tools are scripts that only the shell can start, and a command is one string anyway.
  const inShell = shell || process.platform === 'win32';
  const [program = '', ...args] = inShell ? [command] : split(command);
  const options = { ...watch, cwd: project.cwd, env, shell: inShell, interactive: !project.confined };
  const { ok, output, ending } = await run(program, args, options);
  if (ok) return;
  const hint = isAfter ? undefined : 'Mend the hook, and release again.';
  refuse('hook-failed', `The hook ${quoted(command)} ${ending}.`, { output, hint });
}

export async function runStep(step: Step, planned: Planned, watch: Watch): Promise<void> {
  const { project, plan, writes, committed, survey } = planned;
  switch (step.kind) {
    case 'hook':
      return runHook(step, planned, watch);
    case 'write':
      return writeFiles(
        writes.map(({ path, bytes, source }) => ({ path, bytes, previous: source.bytes })),
        (file) => nameFrom(project.root, file),
      );
    case 'commit': {
      const versions = {
        BUMPVERSION_CURRENT_VERSION: plan.currentVersion,
        BUMPVERSION_NEW_VERSION: plan.newVersion ?? '',
      };
      return survey?.repository.commit(
        step,
        committed,
        { ...versions, [PARENT_VARIABLE]: stateFolder(project) },
        watch,
      );
    }
    case 'tag':
      return survey?.repository.tag(step, watch);
    case 'push':
      return survey?.repository.push(step, watch);
  }
}
