import * as z from 'zod/mini';
import { problemsSchema } from './problem.ts';
import type { Routes } from './route.ts';

export const checkRoutes = {
  'GET /api/check': {
    summary: 'What bmv check finds: files that are out of step, and mistakes in the config',
    input: z.object({}),
    output: z.object({ problems: problemsSchema }),
  },
} satisfies Routes;
