import { childrenOf, type Node, type NodeOf, widthOf } from './tree.ts';

/**
 * JavaScript source, for the `u` flag. An exact one matches and captures just as Python does. Any other covers only
 * the pattern's beginning: it matches wherever the pattern does, and perhaps in more places.
 */
export interface Translation {
  source: string;
  exact: boolean;
}

const exactly = (source: string): Translation => ({ source, exact: true });
const beginning = (source = ''): Translation => ({ source, exact: false });

const hasGroup = (node: Node): boolean => node.type === 'group' || childrenOf(node).some(hasGroup);

function canSkipGroup(node: Node): boolean {
  const isOptional = node.type === 'choice' || (node.type === 'repeat' && node.min === 0);
  return isOptional ? hasGroup(node) : childrenOf(node).some(canSkipGroup);
}

function translateSequence(items: Node[]): Translation {
  let source = '';
  for (const item of items) {
    const part = translate(item);
    source += part.source;
    if (!part.exact) return beginning(source);
  }
  return exactly(source);
}

/** JavaScript rejects a round that takes no character, and forgets the last round's groups. Python does neither. */
function translateRepeat({ min, max, lazy, body }: NodeOf<'repeat'>): Translation {
  const { source, exact } = translate(body);
  const canBeEmpty = widthOf(body)[0] === 0;
  if (exact && canBeEmpty && min === 0 && max === 1) return exactly(lazy ? `(?:|${source})` : `(?:${source}|)`);
  if (!exact || canBeEmpty || (max > 1 && canSkipGroup(body))) return beginning(min > 0 ? source : '');
  return exactly(`(?:${source}){${min},${Number.isFinite(max) ? max : ''}}${lazy ? '?' : ''}`);
}

/** JavaScript reads a look-behind from right to left, which can leave another round's text in a group. */
function translateLook({ negated, behind, body }: NodeOf<'look'>): Translation {
  const { source, exact } = translate(body);
  if (!exact || (behind !== undefined && hasGroup(body))) return beginning();
  return exactly(`(?${behind === undefined ? '' : '<'}${negated ? '!' : '='}${source})`);
}

export function translate(node: Node): Translation {
  switch (node.type) {
    case 'char':
      return exactly(node.set);
    case 'anchor':
      return exactly(node.source);
    case 'sequence':
      return translateSequence(node.items);
    case 'choice': {
      const parts = node.items.map(translate);
      return { source: `(?:${parts.map((part) => part.source).join('|')})`, exact: parts.every((part) => part.exact) };
    }
    case 'group': {
      const { source, exact } = translate(node.body);
      return { source: `(${source})`, exact };
    }
    case 'repeat':
      return translateRepeat(node);
    case 'look':
      return translateLook(node);
    case 'atomic':
      return beginning(translate(node.body).source);
    case 'reference':
    case 'condition':
      return beginning();
  }
}
