import type { Scenario } from '#contracts';
import { compileCapacities, limitOn } from './capacities.js';
import type { Capacity, LastStint, Rail } from './problem.js';
import type { SlotClock } from './slot-clock.js';

export type RailLimits = Pick<Rail, 'craneLimit' | 'movementLimit' | 'stopsBefore' | 'lastWorked'>;

/** A stop that has lasted longer than this breaks a stint after all. */
const LONGEST_STOP_HOURS = 7 * 24;

/** What the limits, and the work before the first slot, mean for each quay. */
export function compileRailLimits(
  scenario: Scenario,
  capacities: Capacity[],
  clock: SlotClock,
  horizon: number,
): RailLimits[] {
  const { terminal, calls, lastWorked = [] } = scenario;
  const transferSlots = clock.slotsFor((terminal.craneTransferMinutes ?? 0) / 60);
  const pastSlots = lastWorked.length > 0 ? clock.slotsFor(LONGEST_STOP_HOURS) : 1;
  const past = compileCapacities(scenario, clock, -pastSlots, pastSlots);
  return terminal.quays.map(({ cranes = [] }, quay) => {
    const craneLimit = limitOn(capacities, 'cranes', quay, horizon + 1);
    const stopsBefore = new Int32Array(horizon + 2);
    for (let slot = 0; slot <= horizon; slot++) {
      stopsBefore[slot + 1] = stopsBefore[slot] + Number(craneLimit[slot] === 0);
    }
    const pastLimit = limitOn(past, 'cranes', quay, pastSlots);
    const lastWorkingSlot =
      Math.max(
        0,
        pastLimit.findLastIndex((count) => count > 0),
      ) - pastSlots;
    const stints = lastWorked.map(({ crane, call, until }): LastStint => ({
      crane: cranes.findIndex(({ id }) => id === crane),
      call: calls.findIndex(({ id }) => id === call),
      freeFrom: transferSlots > 0 ? clock.ceil(until) + transferSlots : 0,
      unbroken: clock.exact(until) > lastWorkingSlot,
    }));
    return {
      craneLimit,
      movementLimit: limitOn(capacities, 'movements', quay, horizon + 1),
      stopsBefore,
      lastWorked: stints.filter(({ crane }) => crane >= 0),
    };
  });
}
