import type * as z from 'zod/mini';
import { checkRoutes } from './check.ts';
import { projectRoutes } from './project.ts';
import { releaseRoutes } from './release.ts';

export const routes = {
  ...projectRoutes,
  ...releaseRoutes,
  ...checkRoutes,
};

export type RouteName = keyof typeof routes;
export type Input<Name extends RouteName> = z.output<(typeof routes)[Name]['input']>;
export type Output<Name extends RouteName> = z.output<(typeof routes)[Name]['output']>;
