import { nextVersion } from '../../../shared/version/next.ts';
import { contextFor, currentTextOf, currentVersionOf } from '../../project/state.ts';
import type { Call } from '../call.ts';
import { openProject } from '../project.ts';
import { print } from '../terminal.ts';

export async function run(call: Call): Promise<undefined> {
  const project = await openProject(call);
  const part = call.text('increment');
  const next =
    part && nextVersion(project.scheme, await currentVersionOf(project), { part }, await contextFor(project));
  print(next && call.operands[0] === 'new_version' ? next.text : await currentTextOf(project));
}
