import type { EventInput, EventType, Plan } from '#contracts';

/** The source of every event that the page sends. */
export const SOURCE = 'console';

export function consoleEvent(type: EventType, data: object): EventInput {
  // crypto.randomUUID is missing from pages served over plain HTTP.
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { source: SOURCE, id, type, data } as EventInput;
}

/**
 * The daemon prices a plan afresh, so its costs are left out of an event whose size has a limit.
 */
export function adoptionOf({ assignments }: Pick<Plan, 'assignments'>): EventInput {
  const stays = assignments.map(({ cost: _, ...stay }) => stay);
  return consoleEvent('plan.adopted', { assignments: stays });
}
