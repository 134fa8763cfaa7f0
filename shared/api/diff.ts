import * as z from 'zod/mini';

export const diffLineSchema = z.object({
  kind: z.enum(['context', 'removed', 'added']),
  /** In the new file for an added line, and otherwise in the old one. */
  number: z.number(),
  /** Without its line end. A very long line is cut down to what lies around its marks, with `…` for the rest. */
  text: z.string(),
  /** The characters of `text` that change, or that an edit which was left out would have changed. */
  marks: z.optional(z.array(z.object({ start: z.number(), end: z.number() }))),
  /** The ids of the edits that begin on this line. Each edit is named on one line. */
  edits: z.optional(z.array(z.string())),
});

export const diffSchema = z.object({
  path: z.string(),
  hunks: z.array(z.object({ lines: z.array(diffLineSchema) })),
  /** How many more lines the diff has, past the limit of what is shown. */
  hiddenLines: z.optional(z.number()),
});

export type DiffLine = z.infer<typeof diffLineSchema>;
export type Diff = z.infer<typeof diffSchema>;
