import * as z from 'zod/mini';
import { problemSchema } from './problem.ts';

/** A text cut up for colouring. `part` is the part's place in the scheme, from 0. */
export const segmentsSchema = z.array(z.object({ text: z.string(), part: z.optional(z.number()) }));

export const bumpSchema = z.object({
  part: z.string(),
  /** Absent when the part cannot move. */
  version: z.optional(z.string()),
  segments: z.optional(segmentsSchema),
  /** Why the part cannot move, or why its result would not read back. */
  problem: z.optional(problemSchema),
});

export const bumpsSchema = z.object({
  version: z.string(),
  segments: segmentsSchema,
  /** Every part of the scheme, in order. */
  parts: z.array(z.string()),
  bumps: z.array(bumpSchema),
});

export type Segments = z.infer<typeof segmentsSchema>;
export type Bump = z.infer<typeof bumpSchema>;
export type Bumps = z.infer<typeof bumpsSchema>;
