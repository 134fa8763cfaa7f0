import { changesOf, historyOf } from '../../history/history.ts';
import { loadProject } from '../../project/load.ts';
import type { Handlers } from '../handler.ts';

export const historyHandlers = {
  'GET /api/history': async ({ page = '1' }, { invocation }) => historyOf(await loadProject(invocation), Number(page)),
  'GET /api/history/changes': async ({ tag }, { invocation }) => changesOf(await loadProject(invocation), tag),
} satisfies Partial<Handlers>;
