import { formatTime, type Limit } from '#contracts';
import { periodOf } from '../time.js';
import type { Visit } from '../visit.js';
import type { Rulebook } from './rulebook.js';
import { isStranded } from './time-rules.js';

type Uses = Record<Limit['on'], Map<number, Visit[]>>;

/** What the limits count: a visit is listed in a slot once for each crane or movement that it has. */
export class LimitUsage {
  private readonly uses: Uses = { cranes: new Map(), movements: new Map() };

  constructor(rules: Rulebook, visits: Visit[]) {
    for (const visit of visits) {
      if (!visit.call.berthed) this.add('movements', visit.from, visit);
      if (!isStranded(rules, visit)) this.add('movements', visit.until, visit);
      for (const shift of visit.assignment.cranes) {
        const { from, until } = periodOf(shift);
        const end = Math.min(until, rules.limitsKnownUntil);
        for (let slot = Math.max(from, rules.origin); slot < end; slot += rules.slotMs)
          shift.ids.forEach(() => this.add('cranes', slot, visit));
      }
    }
  }

  countedBy({ on, quay }: Limit, slot: number): Visit[] {
    const uses = this.uses[on].get(slot) ?? [];
    return quay === undefined ? uses : uses.filter((visit) => visit.quay.id === quay);
  }

  private add(on: Limit['on'], slot: number, visit: Visit): void {
    if (!this.uses[on].get(slot)?.push(visit)) this.uses[on].set(slot, [visit]);
  }
}

/** Each span of a limit is told once, with the first slot that exceeds it. */
export function* limitFaults(rules: Rulebook, visits: Visit[]): Generator<string> {
  if (rules.limitSpans.length === 0) return;
  for (const { call, assignment, until } of visits) {
    if (until >= rules.limitsKnownUntil)
      yield `${call.id}: end ${assignment.end} is too far ahead for the limits to be checked`;
  }
  const usage = new LimitUsage(rules, visits);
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
