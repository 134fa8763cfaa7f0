import { suggestionFor } from '../../project/commits.ts';
import { loadProject } from '../../project/load.ts';
import { findPackages } from '../../project/packages.ts';
import type { Handlers } from '../handler.ts';
import { overviewOf } from './overview.ts';

export const projectHandlers = {
  'GET /api/project': async (_, { invocation, readOnly }) => ({ ...(await overviewOf(invocation)), readOnly }),
  'GET /api/suggestion': async (_, { invocation }) => suggestionFor(await loadProject(invocation)),
  'GET /api/packages': (_, { invocation }) => findPackages(invocation),
} satisfies Partial<Handlers>;
