import type { AnnouncedCall } from '#contracts';
import { vesselKey } from '../schedule/fields.js';

/** What one row says about one call. */
export interface Entry {
  row?: number;
  /** Missing only for a bad row that does not say which call it is. */
  id?: string;
  /** The id holds the ETA's day, so a revision must be matched by vessel. */
  isIdDated: boolean;
  /** The file gives no id, so it is made from the vessel. */
  isIdMadeUp: boolean;
  vessel?: string;
  etaMs?: number;
  /** A call that has sailed has its `call` only if the row says when it did. */
  state: 'listed' | 'sailed' | 'cancelled' | 'bad';
  call?: AnnouncedCall;
  /** The fields of `call` that the row does not give, such as `work.maxCranes`. */
  assumed: string[];
  actuals: { arrived?: string; berthed?: string; departed?: string };
}

export function vesselOfCall(vessel: AnnouncedCall['vessel']): string | undefined {
  return vessel?.name === undefined ? vessel?.imo?.toString() : vesselKey(vessel.name);
}

export const withoutUndefined = <Value extends object>(value: Value) =>
  Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as Value;
