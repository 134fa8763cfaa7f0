import { siteOf } from '../../project/site.ts';
import type { Handlers } from '../handler.ts';

// Most projects never need this code, so a worker starts without it.
export const initHandlers = {
  'POST /api/init/preview': async (wishes, { invocation }) =>
    (await import('../../init/propose.ts')).proposeConfig(siteOf(invocation), wishes),
  'POST /api/init': async ({ text, ...wishes }, { invocation }) =>
    (await import('../../init/write.ts')).writeProposal(siteOf(invocation), wishes, text),
} satisfies Partial<Handlers>;
