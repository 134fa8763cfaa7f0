import { loadProject } from '../project/load.ts';
import type { Invocation } from '../project/site.ts';
import { type Planned, planRelease } from './plan/plan.ts';
import type { Request } from './plan/request.ts';
import { interruptionIfIdle } from './undo.ts';

/** A dry run: the plan that applying would follow. */
export async function previewRelease(invocation: Invocation, request: Request): Promise<Planned> {
  const project = await loadProject(invocation);
  const planned = await planRelease(project, request);
  planned.plan.problems.unshift(...(await interruptionIfIdle(project)));
  return planned;
}
