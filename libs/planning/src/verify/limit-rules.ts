import { formatTime, type Limit } from '#contracts';
import { periodOf } from '../time.js';
import type { PlannedStay } from '../planned-stay.js';
import type { Rulebook } from './rulebook.js';
import { isStranded } from './time-rules.js';

type Uses = Record<Limit['on'], Map<number, PlannedStay[]>>;

/**
 * What the limits count: a stay is listed in a slot once for each crane or movement that it has.
 */
export class LimitUsage {
  private readonly uses: Uses = { cranes: new Map(), movements: new Map() };

  constructor(rules: Rulebook, stays: PlannedStay[]) {
    for (const stay of stays) {
      if (!stay.call.berthed) this.add('movements', stay.from, stay);
      if (!isStranded(rules, stay)) this.add('movements', stay.until, stay);
      for (const shift of stay.assignment.cranes) {
        const { from, until } = periodOf(shift);
        const end = Math.min(until, rules.limitsKnownUntil);
        for (let slot = Math.max(from, rules.origin); slot < end; slot += rules.slotMs)
          shift.ids.forEach(() => this.add('cranes', slot, stay));
      }
    }
  }

  countedBy({ on, quay }: Limit, slot: number): PlannedStay[] {
    const uses = this.uses[on].get(slot) ?? [];
    return quay === undefined ? uses : uses.filter((stay) => stay.quay.id === quay);
  }

  private add(on: Limit['on'], slot: number, stay: PlannedStay): void {
    if (!this.uses[on].get(slot)?.push(stay)) this.uses[on].set(slot, [stay]);
  }
}

/** Each span of a limit is told once, with the first slot that exceeds it. */
export function* limitFaults(rules: Rulebook, stays: PlannedStay[]): Generator<string> {
  if (rules.limitSpans.length === 0) return;
  for (const { call, assignment, until } of stays) {
    if (until >= rules.limitsKnownUntil)
      yield `${call.id}: end ${assignment.end} is too far ahead for the limits to be checked`;
  }
  const usage = new LimitUsage(rules, stays);
  for (const { limit, from, until } of rules.limitSpans) {
    for (let slot = from; slot < until; slot += rules.slotMs) {
      const counted = usage.countedBy(limit, slot);
      if (counted.length <= limit.count) continue;
      const calls = [...new Set(counted.map(({ call }) => call.id))].join(', ');
      yield `limit ${limit.id} allows ${limit.count} ${limit.on} at ${formatTime(slot)}, and the plan has ${counted.length}: ${calls}`;
      break;
    }
  }
}
