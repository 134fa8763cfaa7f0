import type { Bumps } from '../../shared/api/version.ts';
import { listBumps } from '../../shared/version/next.ts';
import { withinRegexTime } from '../files/time-limit.ts';
import type { Project } from './load.ts';
import { contextFor, currentVersionOf, versionOf } from './state.ts';

/** Where each part leads from a version, by default the current one. */
export async function bumpsOf(project: Project, from?: string): Promise<Bumps> {
  const version = from ? versionOf(project, from) : await currentVersionOf(project);
  const context = await contextFor(project);
  return withinRegexTime(() => listBumps(project.scheme, version, context));
}
