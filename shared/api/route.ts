import type * as z from 'zod/mini';

/** One route of the API. Its schemas give the types of both sides, the validation and the OpenAPI document. */
export interface Route {
  summary: string;
  /** The query of a GET, or else the JSON body. */
  input: z.ZodMiniObject;
  output: z.ZodMiniType;
  /** The route changes the project: it runs alone, and `--read-only` refuses it. */
  changes?: true;
}

export type Routes = Record<`${'GET' | 'POST' | 'PUT'} /api/${string}`, Route>;
