import { checkWidth, refuseSpec, type Spec } from './spec.ts';

/** The first `count` digits of a whole number, rounded half to even, and its power of ten. */
function significant(digits: string, count: number): [digits: string, exponent: number] {
  if (digits.length <= count) return [digits.padEnd(count, '0'), digits.length - 1];
  const [kept, dropped] = [BigInt(digits.slice(0, count)), digits.slice(count)];
  const roundsUp = /^50*$/.test(dropped) ? kept % 2n === 1n : dropped > '5';
  const rounded = String(roundsUp ? kept + 1n : kept);
  return [rounded.slice(0, count), digits.length - 1 + rounded.length - count];
}

/** A whole number that is not negative, in the types e, f, g and %, for which Python first makes it a float. */
export function formatAsFloat(magnitude: bigint, spec: Spec): string {
  const type = spec.type.toLowerCase();
  const precision = checkWidth(spec.precision ?? 6);
  const float = Number(magnitude) * (type === '%' ? 100 : 1);
  if (!Number.isFinite(float)) refuseSpec(spec.source, 'cannot show a number this large');
  const digits = String(BigInt(float));
  const fraction = (decimals: string) => {
    const shown = type === 'g' && !spec.alternate ? decimals.replace(/0+$/, '') : decimals;
    return shown || spec.alternate ? `.${shown}` : '';
  };
  if (type === 'f' || type === '%') return digits + fraction('0'.repeat(precision)) + (type === '%' ? type : '');
  const count = type === 'e' ? precision + 1 : Math.max(1, precision);
  const [kept, exponent] = significant(digits, count);
  if (type === 'g' && exponent < count) return digits + fraction(kept.slice(digits.length));
  return `${kept[0]}${fraction(kept.slice(1))}e+${String(exponent).padStart(2, '0')}`;
}
