import { type Call, type Limit, placeLabel, type Scenario } from '#contracts';
import { durationLabel, timeLabelAsOf } from '../time-labels.js';
import type { Period } from '../time.js';
import type { PlannedStay } from '../planned-stay.js';

export function listed(items: string[]): string {
  return items.length <= 1
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Such as "1 crane" or "1,900 moves". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Such as "3 h later". */
export function shiftLabel(laterMs: number): string {
  const size = Math.abs(laterMs) < 30_000 ? 'moments' : durationLabel(Math.abs(laterMs));
  return `${size} ${laterMs > 0 ? 'later' : 'earlier'}`;
}

/** Such as "the limit “nights” allows 6 cranes". */
export function limitLabel({ id, on, count }: Limit): string {
  const stop = on === 'cranes' ? 'stops the cranes' : 'stops berthing and sailing';
  const allowance = `allows ${counted(count, on === 'cranes' ? 'crane' : 'movement')}`;
  return `the limit “${id}” ${count === 0 ? stop : `${allowance} at a time`}`;
}

/** Names, times and places as the planners of a scenario's terminal say them. */
export class Wording {
  private readonly names = new Map<string, string>();

  /** `formerCalls` are those that the scenario no longer has, but that may be spoken of. */
  constructor(
    private readonly scenario: Scenario,
    formerCalls: Call[] = [],
  ) {
    const calls = [
      ...new Map([...formerCalls, ...scenario.calls].map((call) => [call.id, call])).values(),
    ];
    const uses = new Map<string | undefined, number>();
    for (const { vessel } of calls) uses.set(vessel?.name, (uses.get(vessel?.name) ?? 0) + 1);
    // A vessel that calls twice is told apart by the id of its call.
    for (const { id, vessel } of calls) {
      if (vessel?.name)
        this.names.set(id, uses.get(vessel.name) === 1 ? vessel.name : `${vessel.name} (${id})`);
    }
  }

  name(call: string): string {
    return this.names.get(call) ?? call;
  }

  /** With the year, if it is not this one. */
  time(time: string | number): string {
    return timeLabelAsOf(time, this.scenario.terminal.timeZone, this.scenario.now);
  }

  /** Such as " until Mon 4 Jan 12:00". It leaves out a start that has passed, and an open end. */
  span({ from, until }: Period): string {
    const begins = from > Date.parse(this.scenario.now) ? ` from ${this.time(from)}` : '';
    return begins + (until === Infinity ? '' : ` until ${this.time(until)}`);
  }

  place({ quay, hull, call }: PlannedStay, terminal = this.scenario.terminal): string {
    return placeLabel({ quay: quay.id, positionM: hull.fromM }, terminal, call.vessel?.lengthM);
  }
}
