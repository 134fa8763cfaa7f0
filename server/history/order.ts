import type { Part } from '../../shared/version/part.ts';
import type { Version } from '../../shared/version/read.ts';

const restOf = ({ text, span }: Version) => text.slice(span.end);

/** Compares versions, the lower first. */
export function versionOrder(parts: Part[]): (a: Version, b: Version) => number {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return (a, b) => {
    for (const part of parts) {
      const x = a.values.get(part.name) ?? '';
      const y = b.values.get(part.name) ?? '';
      if (x === y) continue;
      const order = part.kind === 'list' ? part.values.indexOf(x) - part.values.indexOf(y) : compare(x, y);
      if (order) return order;
    }
    // What parse does not read, such as -rc.1, comes before the version without it.
    return Number(!restOf(a)) - Number(!restOf(b)) || compare(restOf(a), restOf(b));
  };
}
