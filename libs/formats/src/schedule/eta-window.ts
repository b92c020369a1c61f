import { InputError, quote } from '#contracts';
import { CellError } from '../cells/cell-error.js';
import type { LocalClock } from '../cells/local-time.js';
import { instantOf } from '../cells/read-time.js';
import { parseWrittenTime } from '../cells/time-spelling.js';
import type { ValidMapping } from './mapping.js';

/** The ETAs that an import covers. It includes its start and excludes its end. */
export interface EtaWindow {
  fromMs: number;
  untilMs: number;
}

export function etaWindow({ from, until }: ValidMapping, clock: LocalClock): EtaWindow {
  return {
    fromMs: from === undefined ? -Infinity : parseMoment(from, '--from', clock),
    untilMs: until === undefined ? Infinity : parseMoment(until, '--until', clock),
  };
}

export const isWithin = ({ fromMs, untilMs }: EtaWindow, ms: number, marginMs = 0) =>
  ms >= fromMs - marginMs && ms < untilMs + marginMs;

/** A time given in an option: year first, and local unless it has an offset. */
export function parseMoment(text: string, flag: string, clock: LocalClock): number {
  try {
    const written = /^\d{4}\D/.test(text) ? parseWrittenTime(text) : undefined;
    return instantOf(text, written, { clock, dst: 'later', nowMs: 0 });
  } catch (error) {
    throw error instanceof CellError
      ? new InputError(
          `${flag} ${quote(text)} is not a time. Write it like 2027-01-04 or 2027-01-04T06:30`,
        )
      : error;
  }
}
