import { bumpsOf } from '../../project/bumps.ts';
import { loadProject } from '../../project/load.ts';
import { applyRelease } from '../../release/apply.ts';
import { previewRelease } from '../../release/preview.ts';
import { undoRelease } from '../../release/undo.ts';
import type { Handlers } from '../handler.ts';

export const releaseHandlers = {
  'GET /api/show-bump': async ({ version }, { invocation }) => bumpsOf(await loadProject(invocation), version),
  'POST /api/dry-run': async (request, { invocation }) => (await previewRelease(invocation, request)).plan,
  'POST /api/apply': ({ planId }, { invocation, planned = {}, signal, tell }) =>
    applyRelease(invocation, planned, { reviewed: planId, signal, tell }),
  'POST /api/undo': (_, { invocation }) => undoRelease(invocation),
} satisfies Partial<Handlers>;
