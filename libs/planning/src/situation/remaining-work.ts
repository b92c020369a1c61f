import { type Assignment, type Berth, HOUR_MS, type Terminal, type Work } from '#contracts';
import type { CallFacts } from '../facts/call-facts.js';
import { cutAtEdges, type Period, periodOf } from '../time.js';
import { hoursAt, movesPerHour } from '../work-rate.js';
import type { Spell } from './estimate.js';

/** Adds to the earlier spells what the published assignment gave the vessel in the time that it has been in force. */
export function extendSpells(
  earlier: Spell[],
  assignment: Assignment | undefined,
  inForce: Period,
): Spell[] {
  if (!assignment) return earlier;
  const spells = earlier.map((spell) => ({ ...spell }));
  const shifts = assignment.cranes.map((shift) => ({
    ...periodOf(shift),
    cranes: shift.ids.length,
  }));
  const start = Math.min(Date.parse(assignment.start), ...shifts.map((shift) => shift.from));
  const from = Math.max(inForce.from, start, earlier.at(-1)?.until ?? -Infinity);
  for (const piece of cutAtEdges(
    { from, until: Math.min(inForce.until, Date.parse(assignment.end)) },
    shifts,
  )) {
    const cranes =
      shifts.find((shift) => shift.from <= piece.from && piece.from < shift.until)?.cranes ?? 0;
    const last = spells.at(-1);
    if (last?.until === piece.from && last.cranes === cranes) last.until = piece.until;
    else spells.push({ ...piece, cranes });
  }
  return spells;
}

const totalOf = (work: Work, berth: Berth | undefined) =>
  'moves' in work ? work.moves : hoursAt(work, berth);

/** A report in the unit of the call's work. Hours become moves at full speed; moves cannot become hours, unless none are left. */
export function reportedRemaining(
  terminal: Terminal,
  { call: { work }, progress }: CallFacts,
): number | undefined {
  const { movesRemaining, hoursRemaining } = progress?.data ?? {};
  if (!('moves' in work)) return hoursRemaining ?? (movesRemaining === 0 ? 0 : undefined);
  return (
    movesRemaining ??
    (hoursRemaining === undefined
      ? undefined
      : hoursRemaining * movesPerHour(terminal, work, work.maxCranes))
  );
}

/** The moves or hours left at the end of `worked`: the last report, or else the total, less what was done in that period. */
export function remainingWork(
  terminal: Terminal,
  facts: CallFacts,
  berth: Berth | undefined,
  worked: Period,
  spells: Spell[],
): number {
  const { call, progress, progressBase } = facts;
  const { work } = call;
  const reported = reportedRemaining(terminal, facts);
  let left = totalOf(work, berth);
  if (progress && reported !== undefined) {
    const added =
      'moves' in work === 'moves' in progressBase.work
        ? left - totalOf(progressBase.work, berth)
        : 0;
    left = reported + added;
  }
  for (const piece of cutAtEdges(worked, spells)) {
    const planned = spells.find(
      (spell) => spell.from <= piece.from && piece.from < spell.until,
    )?.cranes;
    const perHour = 'moves' in work ? movesPerHour(terminal, work, planned ?? work.maxCranes) : 1;
    left -= (perHour * (piece.until - piece.from)) / HOUR_MS;
  }
  // Rounds down, so that what the published cranes were enough for never needs one more slot.
  return Math.max(0, Math.floor(left * 1e6 + 1e-3) / 1e6);
}
