import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DateTime } from './datetime.ts';

const local = DateTime.local(new Date(2027, 0, 3, 15, 4, 5, 6));
const dates = fc.date({ min: new Date('1970-01-01'), max: new Date('2400-01-01'), noInvalidDate: true });

test.each([
  ['%Y %y %C %m %d %e %j', '2027 27 20 01 03  3 003'],
  ['%H %I %k %l %M %S %f %p %P', '15 03 15  3 04 05 006000 PM pm'],
  ['%a %A %b %B %h', 'Sun Sunday Jan January Jan'],
  ['%G-W%V-%u %g %U %W %w', '2026-W53-7 26 01 00 0'],
  ['%F %T %D %R %r', '2027-01-03 15:04:05 01/03/27 15:04 03:04:05 PM'],
  ['%c|%x|%X', 'Sun Jan  3 15:04:05 2027|01/03/27|15:04:05'],
  ['%-d %_m %0e %-j', '3  1 03 3'],
  ['%^a %^B %#p %#b', 'SUN JANUARY pm JAN'],
  ['%6Y %_4d %-4d %10A %010b', '002027    3    3     Sunday 0000000Jan'],
  ['%Ey %Od %Ed', '27 03 %Ed'],
  ['%% %%f %n%t %Q %', '% %f \n\t %Q %'],
  ['[%z%Z]', '[]'],
])('%j gives %j, as in Python on glibc', (format, text) => {
  expect(local.strftime(format)).toBe(text);
});

test('only UTC has a zone', () => {
  const utc = DateTime.utc(new Date('2026-03-04T05:06:07Z'));
  expect(utc.strftime('%H %z %Z')).toBe('05 +0000 UTC');
  expect(utc.isoformat()).toBe('2026-03-04T05:06:07+00:00');
  expect(String(local)).toBe('2027-01-03 15:04:05.006000');
});

test('isoformat reads back', () => {
  const property = fc.property(dates, (date) => {
    expect(new Date(DateTime.utc(date).isoformat())).toEqual(date);
  });
  fc.assert(property, { seed: 1 });
});

test('the ISO week changes on Mondays only', () => {
  const week = (time: number) => DateTime.utc(new Date(time)).strftime('%G %V');
  const property = fc.property(dates, (date) => {
    expect(week(date.getTime()) !== week(date.getTime() - 86_400_000)).toBe(date.getUTCDay() === 1);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
