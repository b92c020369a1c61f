import { DateTime, FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { InputError, MINUTE_MS } from '#contracts';
import { DAY_MS } from '../table/sheet.js';

/**
 * Converts between instants and the readings of a local clock. A reading is held as if it were an
 * instant in UTC.
 */
export class LocalClock {
  private readonly zone: Zone;
  private readonly offsetsByDay = new Map<number, number>();

  constructor(readonly name: string) {
    const zone =
      FixedOffsetZone.parseSpecifier(name.replace(/^(gmt)?(?=[+-])/i, 'UTC')) ??
      IANAZone.create(name);
    if (!zone.isValid)
      throw new InputError(
        `"${name}" is not a time zone. Use a name such as Europe/Madrid or Asia/Seoul, or UTC`,
      );
    this.zone = zone;
  }

  readingAt(instantMs: number): number {
    return instantMs + this.zone.offset(instantMs) * MINUTE_MS;
  }

  /** Such as 2027-01-04 06:30. */
  label(instantMs: number): string {
    return new Date(this.readingAt(instantMs)).toISOString().slice(0, 16).replace('T', ' ');
  }

  /** RFC 3339, with the local offset. */
  format(instantMs: number): string {
    return DateTime.fromMillis(instantMs, { zone: this.zone }).toISO({
      suppressMilliseconds: true,
    })!;
  }

  /** The same instant twice, unless the clock changed and so skipped or repeated the reading. */
  instantsOf(readingMs: number): { earlier: number; later: number; isSkipped: boolean } {
    const day = Math.floor(readingMs / DAY_MS);
    const [earlier, later] = [day - 1, day + 2]
      .map((near) => readingMs - this.offsetOnDay(near))
      .sort((a, b) => a - b);
    const real =
      earlier === later
        ? [earlier]
        : [earlier, later].filter((instant) => this.readingAt(instant) === readingMs);
    return {
      earlier: real[0] ?? earlier,
      later: real.at(-1) ?? later,
      isSkipped: real.length === 0,
    };
  }

  private offsetOnDay(day: number): number {
    if (!this.offsetsByDay.has(day))
      this.offsetsByDay.set(day, this.zone.offset(day * DAY_MS) * MINUTE_MS);
    return this.offsetsByDay.get(day)!;
  }
}
