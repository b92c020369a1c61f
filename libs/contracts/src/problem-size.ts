import type { Call } from './call.js';
import { InputError } from './input-error.js';
import { LIMITS } from './limits.js';
import { gridCellsOf } from './quay.js';
import type { Scenario } from './scenario.js';
import type { Terminal } from './terminal.js';

/** The work of a call, in hours, where it goes fastest. */
function shortestHours(terminal: Terminal, { work }: Call, mostCranes: number): number {
  if ('hours' in work) return work.hours;
  if ('hoursByBerth' in work) return Math.min(...Object.values(work.hoursByBerth));
  const rate = work.movesPerCraneHour ?? terminal.movesPerCraneHour;
  return work.moves / (rate * Math.min(work.maxCranes, mostCranes) ** terminal.craneInterference);
}

/**
 * Refuses a scenario that is too large to plan. A solver tries each call at each position for the
 * length of its stay, so the size is the slots of all the stays times the positions on the grid.
 * This is no part of parsing: a stored scenario can be read and audited whatever its size.
 */
export function refuseIfTooLarge({ terminal, calls }: Scenario): void {
  const mostCranes = Math.max(1, ...terminal.quays.map(({ cranes = [] }) => cranes.length));
  const stays = calls.map((call) =>
    Math.ceil((shortestHours(terminal, call, mostCranes) * 60) / terminal.slotMinutes),
  );
  const slots = stays.reduce((sum, stay) => sum + stay, 0);
  const positions = gridCellsOf(terminal.quays);
  if (slots * positions <= LIMITS.problemSize) return;

  const longest = Math.max(...stays);
  const figure = (amount: number) => amount.toLocaleString('en');
  throw new InputError(
    `The problem is too large to plan: ${figure(slots)} slots of work times ` +
      `${figure(positions)} positions on the quays is more than the limit of ` +
      `${figure(LIMITS.problemSize)}. Raise slotMinutes or gridM, plan fewer calls, or check the ` +
      `work of ${calls[stays.indexOf(longest)].id}, the longest at ${figure(longest)} slots.`,
  );
}
