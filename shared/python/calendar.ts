const DAY_MS = 86_400_000;

interface Day {
  year: number;
  month: number;
  day: number;
}

/** Days since 1970. Date.UTC would take a year below 100 as one of the 1900s. */
const dayNumber = ({ year, month, day }: Day) => new Date(0).setUTCFullYear(year, month - 1, day) / DAY_MS;

/** From 0 for Sunday. */
export const weekday = (date: Day) => new Date(dayNumber(date) * DAY_MS).getUTCDay();

export const daysSinceMonday = (date: Day) => (weekday(date) + 6) % 7;

/** From 0 for the first of January. */
export const dayOfYear = (date: Day) => dayNumber(date) - dayNumber({ year: date.year, month: 1, day: 1 });

/** The days before the year's first whole week are week 0. */
export const weekOfYear = (date: Day, daysIntoWeek: number) => Math.floor((dayOfYear(date) - daysIntoWeek + 7) / 7);

/** An ISO week belongs to the year that has its Thursday. */
export function isoWeek(date: Day): { year: number; week: number } {
  const thursday = dayNumber(date) - daysSinceMonday(date) + 3;
  const year = new Date(thursday * DAY_MS).getUTCFullYear();
  return { year, week: Math.floor((thursday - dayNumber({ year, month: 1, day: 1 })) / 7) + 1 };
}
