import type { EventInput, EventType } from '#contracts';

/** The source of every event that the page sends. */
export const SOURCE = 'console';

export function consoleEvent(type: EventType, data: object): EventInput {
  // crypto.randomUUID is missing from pages served over plain HTTP.
  const bytes = crypto.getRandomValues(new Uint8Array(10));
  const id = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
  return { source: SOURCE, id, type, data } as EventInput;
}
