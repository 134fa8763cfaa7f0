import { limits } from '../limits.ts';

export type Table = Record<string, unknown>;
export type Path = readonly (string | number)[];

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const isTooDeep = (value: unknown, room: number = limits.nesting): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (room === 0 || Object.values(value).some((inner) => isTooDeep(inner, room - 1)));
