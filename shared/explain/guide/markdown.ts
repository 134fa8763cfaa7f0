import { markdownBlock, markdownCode, markdownText } from '../../markdown.ts';
import { textOf } from '../../version/paint.ts';
import { mermaidOf } from '../mermaid.ts';
import type { Block, Guide, Line } from './document.ts';

const lineOf = (line: Line, inCode = (text: string) => text) =>
  line.map((piece) => (typeof piece === 'string' ? markdownText(piece) : markdownCode(inCode(textOf(piece))))).join('');

/** A table is cut into cells before its code spans are read, so a bar needs its backslash even in one. */
const rowOf = (cells: Line[]) =>
  `| ${cells.map((cell) => lineOf(cell, (text) => text.replaceAll('|', '\\|'))).join(' | ')} |`;

function blockOf(block: Block): string {
  if (block.kind === 'heading') return `## ${markdownText(block.text)}`;
  if (block.kind === 'paragraph') return lineOf(block.line);
  if (block.kind === 'tree') return markdownBlock(mermaidOf(block.tree), 'mermaid');
  const head = rowOf(block.head.map((text) => [text]));
  return [head, `|${'---|'.repeat(block.head.length)}`, ...block.rows.map(rowOf)].join('\n');
}

export const markdownOf = ({ title, blocks }: Guide) =>
  [`# ${markdownText(title)}`, ...blocks.map(blockOf)].join('\n\n');
