import type { Segments } from '../../api/version.ts';
import type { Tree } from '../layout.ts';

/** Plain words, or code in the colours of its parts. Nothing here is escaped: each language does that for itself. */
type Inline = string | Segments;
export type Line = Inline[];

export type Block =
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; line: Line }
  | { kind: 'table'; head: string[]; rows: Line[][] }
  | { kind: 'tree'; tree: Tree };

export interface Guide {
  title: string;
  blocks: Block[];
}

export const code = (text: string, part?: number): Segments => [{ text, part }];
export const heading = (text: string): Block => ({ kind: 'heading', text });
export const paragraph = (...line: Line): Block => ({ kind: 'paragraph', line });
export const table = (head: string[], rows: Line[][]): Block => ({ kind: 'table', head, rows });
