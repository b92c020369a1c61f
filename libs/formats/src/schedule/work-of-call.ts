import { HOUR_MS, quote, type Terminal, type Work } from '#contracts';
import { CellError } from '../cells/cell-error.js';
import { type Listing, MOVE_PARTS } from './fields.js';
import type { Reading } from './read-listings.js';

const METRES_PER_CRANE = 75;
const LONG_STAY_HOURS = 14 * 24;

/** One crane for each 75 m of hull, from 1 to 6. Two when the length is not known. */
export function defaultMaxCranes(lengthM: number | undefined): number {
  return lengthM === undefined
    ? 2
    : Math.min(6, Math.max(1, Math.round(lengthM / METRES_PER_CRANE)));
}

export const hasNoCranes = (terminal?: Terminal) =>
  terminal?.quays.every(({ cranes = [] }) => cranes.length === 0) ?? false;

/** The ETD is not after the ETA, and nothing else gives the work. */
export class StayError extends CellError {}

export function workOf(
  listing: Listing,
  terminal: Terminal | undefined,
  reading: Reading,
): Work | undefined {
  const { row, eta, etd } = listing;
  const work = firstWorkGiven(listing, terminal, reading);
  if (etd !== undefined && etd <= eta!)
    reading.problems.warn('the ETD is not after the ETA, so the call is late whatever the plan', {
      row,
    });
  if (work && 'hours' in work && work.hours > LONG_STAY_HOURS)
    reading.problems.warn('the stay is longer than two weeks. Check its dates and unit', { row });
  return work;
}

/** The first that the row has of: moves, hours, the time from berthing to ETD, a default. */
function firstWorkGiven(
  listing: Listing,
  terminal: Terminal | undefined,
  { mapping, problems, local }: Reading,
): Work | undefined {
  const { row, eta, etd, hours, hoursByBerth } = listing;
  const parts = [listing.moves, ...MOVE_PARTS.map((part) => listing[part])].filter(
    (count) => count !== undefined,
  );
  const moves = parts.reduce((sum, count) => sum + count, 0);
  const hasTime = hours !== undefined || etd !== undefined || mapping.defaults?.hours !== undefined;

  if (moves > 0 && hasTime && hasNoCranes(terminal))
    problems.warn('the terminal has no cranes, so work is taken in hours and not in moves');
  else if (moves > 0 || (parts.length > 0 && listing.minCranes)) return craneWork(moves, listing);
  else if (parts.length > 0 && hasTime)
    problems.warn('0 moves is taken to mean not known yet, so work is in hours', { row });

  if (hoursByBerth !== undefined) return { hoursByBerth: parseHoursByBerth(hoursByBerth) };
  if (hours || (hours === 0 && etd === undefined)) return { hours };
  if (etd !== undefined) {
    if (etd > eta!) return { hours: (etd - berthingOf(listing, problems)) / HOUR_MS };
    throw new StayError(
      `the ETD, ${local.clock.label(etd)}, is not after the ETA, ${local.clock.label(eta!)}`,
    );
  }
  const { moves: usualMoves, hours: usualHours } = mapping.defaults ?? {};
  const usual =
    usualMoves && !(usualHours && hasNoCranes(terminal))
      ? craneWork(usualMoves, listing)
      : usualHours && { hours: usualHours };
  if (usual)
    problems.warn(
      `there are neither moves nor an ETD, so work is the default of ${'moves' in usual ? `${usualMoves} moves` : `${usualHours} hours`}`,
      { row },
    );
  return usual || undefined;
}

/** The wait at anchor is no work. */
function berthingOf({ row, eta, etb, etd }: Listing, problems: Reading['problems']): number {
  if (etb === undefined || (eta! <= etb && etb < etd!)) return etb ?? eta!;
  problems.warn('the ETB is not between the ETA and the ETD, so work runs from the ETA', { row });
  return eta!;
}

/** The fields of a call's work that its row does not give, and that the import fills in. */
export function assumedWork(listing: Listing, work: Work): string[] {
  const isCounted = ['moves' as const, ...MOVE_PARTS].some((part) => listing[part]);
  const assumed =
    'moves' in work
      ? { moves: !isCounted, minCranes: !listing.minCranes, maxCranes: !listing.maxCranes }
      : { hours: 'hours' in work && work.hours !== listing.hours };
  return Object.entries(assumed).flatMap(([name, isAssumed]) => (isAssumed ? `work.${name}` : []));
}

function craneWork(
  moves: number,
  { length, minCranes, maxCranes, movesPerCraneHour }: Listing,
): Work {
  const least = minCranes || 1;
  const most = maxCranes || Math.max(least, defaultMaxCranes(length));
  if (least > most)
    throw new CellError(`the least number of cranes, ${least}, is more than the most, ${most}`);
  return {
    moves,
    minCranes: least,
    maxCranes: most,
    ...(movesPerCraneHour && { movesPerCraneHour }),
  };
}

function parseHoursByBerth(text: string): Record<string, number> {
  const entries = text.split(/; ?/).map((entry) => /^(.+)=(\d+(?:\.\d+)?)$/.exec(entry));
  if (entries.includes(null))
    throw new CellError(
      `${quote(text)} is not a list of hours by berth. Write it like B1=10; B2=12.5`,
    );
  return Object.fromEntries(entries.map((entry) => [entry![1], Number(entry![2])]));
}
