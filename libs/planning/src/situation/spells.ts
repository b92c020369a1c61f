import { formatTime, type LastWorked, type Terminal } from '#contracts';
import type { Estimate, Spell } from '../facts/estimate.js';
import { covers, cutAtEdges, type Period, periodOf } from '../time.js';
import type { Planned } from './setting.js';

/** Weeks of one stay, at a few changes of cranes a shift. */
const MOST_SPELLS = 500;

/** Also from where release 0.1.0 kept them, and what it knew of a missed berthing. */
export function rememberedSpells({ spells, alongside, overdue }: Estimate): Spell[] {
  if (spells ?? alongside?.spells) return spells ?? alongside?.spells ?? [];
  if (overdue?.to !== 'berth') return [];
  return [{ from: overdue.since, until: overdue.since + 1, cranes: [], expected: true }];
}

/**
 * Adds to the earlier spells what the published assignment gave the vessel in the time that it has
 * been in force.
 */
export function extendSpells(
  earlier: Spell[],
  { call, assignment }: Planned,
  inForce: Period,
): Spell[] {
  if (!assignment) return earlier;
  const expected = !call?.berthed;
  const spells = [...earlier];
  const shifts = assignment.cranes.map((shift) => ({ ...periodOf(shift), ids: shift.ids }));
  const start = Math.min(Date.parse(assignment.start), ...shifts.map((shift) => shift.from));
  const from = Math.max(inForce.from, start, earlier.at(-1)?.until ?? -Infinity);
  const until = Math.min(inForce.until, Date.parse(assignment.end));
  for (const piece of cutAtEdges({ from, until }, shifts)) {
    const cranes = shifts.filter((shift) => covers(shift, piece.from)).flatMap(({ ids }) => ids);
    const spell: Spell = { ...piece, cranes, ...(expected && { expected }) };
    const last = spells.at(-1);
    const goesOn =
      last?.until === spell.from &&
      last.expected === spell.expected &&
      JSON.stringify(last.cranes) === JSON.stringify(cranes);
    if (goesOn) spells[spells.length - 1] = { ...last, until: spell.until };
    else spells.push(spell);
  }
  return spells.slice(-MOST_SPELLS);
}

/** A vessel that was really alongside in this period, and what the plans gave it. */
export interface WorkedStay extends Period {
  call: string;
  spells: Spell[];
}

/** Where each of the terminal's cranes last worked, in rail order. */
export function lastWorkedOf({ quays }: Terminal, stays: WorkedStay[]): LastWorked[] {
  const latest = new Map<string, { call: string; until: number }>();
  for (const stay of stays) {
    for (const spell of stay.spells) {
      const until = Math.min(spell.until, stay.until);
      if (typeof spell.cranes === 'number' || until <= Math.max(spell.from, stay.from)) continue;
      for (const crane of spell.cranes)
        if (until > (latest.get(crane)?.until ?? 0)) latest.set(crane, { call: stay.call, until });
    }
  }
  return quays
    .flatMap(({ cranes = [] }) => cranes)
    .flatMap(({ id: crane }) => {
      const last = latest.get(crane);
      return last ? [{ crane, call: last.call, until: formatTime(last.until) }] : [];
    });
}
