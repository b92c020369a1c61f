import { isDeepStrictEqual } from 'node:util';
import { quote, type TerminalEvent } from '#contracts';
import type { NewEvent } from '#store';

/** As JSON has it, and so as it is stored. */
const asStored = (data: unknown): unknown => JSON.parse(JSON.stringify(data));

function saysTheSame(event: TerminalEvent, stored: NewEvent): boolean {
  if (event.type !== stored.type) return false;
  // The planned place was stored with a berthing that gave none.
  const { quay, positionM } = stored.data as { quay?: string; positionM?: number };
  const data = event.type === 'vessel.berthed' ? { quay, positionM, ...event.data } : event.data;
  return isDeepStrictEqual(asStored(data), asStored(stored.data));
}

/**
 * What to tell a sender whose event has the id of another. A sender that tries again may stamp a
 * new `time`, so that is not compared.
 */
export function conflictOf(event: TerminalEvent, stored: NewEvent): string | undefined {
  if (saysTheSame(event, stored)) return undefined;
  const taken = `source ${quote(event.source)} has already used the id ${quote(event.id)}`;
  const other = event.type === stored.type ? 'which has other data' : `a ${stored.type}`;
  return `${taken} for event ${stored.sequence}, ${other}, so this ${event.type} is ignored; send it under a new id`;
}
