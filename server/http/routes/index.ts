import type { Handlers } from '../handler.ts';
import { checkHandlers } from './check.ts';
import { projectHandlers } from './project.ts';
import { releaseHandlers } from './release.ts';

export const handlers: Handlers = {
  ...projectHandlers,
  ...releaseHandlers,
  ...checkHandlers,
};
