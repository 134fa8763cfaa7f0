import { strftime } from './strftime.ts';

/** Python's datetime: a reading of a clock, either without a zone or in UTC. */
export class DateTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;

  private constructor(
    [year, month, day, hour, minute, second, millisecond]: Reading,
    readonly isUtc: boolean,
  ) {
    this.year = year;
    this.month = month + 1;
    this.day = day;
    this.hour = hour;
    this.minute = minute;
    this.second = second;
    this.microsecond = millisecond * 1000;
  }

  /** Like datetime.now(): local time, without a zone. */
  static local(date: Date): DateTime {
    const time = [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()] as const;
    return new DateTime([date.getFullYear(), date.getMonth(), date.getDate(), ...time], false);
  }

  /** Like datetime.now(timezone.utc). */
  static utc(date: Date): DateTime {
    const time = [date.getUTCHours(), date.getUTCMinutes(), date.getUTCSeconds(), date.getUTCMilliseconds()] as const;
    return new DateTime([date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), ...time], true);
  }

  strftime(format: string): string {
    return strftime(this, format);
  }

  isoformat(): string {
    return this.strftime(`%4Y-%m-%dT%T${this.microsecond ? '.%f' : ''}${this.isUtc ? '+00:00' : ''}`);
  }

  toString(): string {
    return this.isoformat().replace('T', ' ');
  }
}

/** As Date gives them: the month counts from 0. */
type Reading = [year: number, month: number, day: number, hour: number, minute: number, second: number, ms: number];
