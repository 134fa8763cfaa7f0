import { DateTime } from '../python/datetime.ts';
import { format } from '../python/format.ts';

const pad = (n: number) => String(n).padStart(2, '0');
const strftime = (directive: string) => (date: DateTime) => date.strftime(directive);
const shortYear = (date: DateTime) => (date.year >= 2000 ? date.year - 2000 : date.year % 100);

export const dateTokens: Record<string, { meaning: string; of: (date: DateTime) => string }> = {
  YYYY: { meaning: 'year', of: strftime('%Y') },
  YY: { meaning: 'years since 2000', of: (date) => String(shortYear(date)) },
  '0Y': { meaning: 'years since 2000, padded', of: (date) => pad(shortYear(date)) },
  MMM: { meaning: 'month name', of: strftime('%b') },
  MM: { meaning: 'month', of: strftime('%-m') },
  '0M': { meaning: 'month, padded', of: strftime('%m') },
  DD: { meaning: 'day', of: strftime('%-d') },
  '0D': { meaning: 'day, padded', of: strftime('%d') },
  JJJ: { meaning: 'day of the year', of: strftime('%-j') },
  '00J': { meaning: 'day of the year, padded', of: strftime('%j') },
  Q: { meaning: 'quarter', of: (date) => String(Math.ceil(date.month / 3)) },
  WW: { meaning: 'week, from Monday', of: strftime('%-W') },
  '0W': { meaning: 'week, from Monday, padded', of: strftime('%W') },
  UU: { meaning: 'week, from Sunday', of: strftime('%-U') },
  '0U': { meaning: 'week, from Sunday, padded', of: strftime('%U') },
  VV: { meaning: 'ISO week', of: strftime('%-V') },
  '0V': { meaning: 'ISO week, padded', of: strftime('%V') },
  GGGG: { meaning: 'ISO year', of: strftime('%G') },
  GG: { meaning: 'ISO year, short', of: strftime('%-g') },
  '0G': { meaning: 'ISO year, short, padded', of: strftime('%g') },
};

/** Fills in a `calver_format` with the local date of `now`. */
export function formatDate(calverFormat: string, now: Date): string {
  const date = DateTime.local(now);
  return format(calverFormat, Object.fromEntries(Object.entries(dateTokens).map(([name, { of }]) => [name, of(date)])));
}
