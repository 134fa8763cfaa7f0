import { limits } from '../limits.ts';

export type Table = Record<string, unknown>;
export type Path = readonly (string | number)[];

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

/** A table or a list. */
export const isBranch = (value: unknown): value is Table => typeof value === 'object' && value !== null;

export const valueAt = (data: unknown, ...path: Path): unknown =>
  path.reduce((outer, step) => (isBranch(outer) && Object.hasOwn(outer, step) ? outer[step] : undefined), data);

export const isTooDeep = (value: unknown, room: number = limits.nesting): boolean =>
  isBranch(value) && (room === 0 || Object.values(value).some((inner) => isTooDeep(inner, room - 1)));
