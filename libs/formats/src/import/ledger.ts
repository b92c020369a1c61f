import type { AnnouncedCall } from '#contracts';
import type { KnownCall } from '../dcsa/port-call-in.js';
import type { Entry } from './entry.js';

/**
 * A call as the last file had it. It is stored as JSON, and release 0.1.0 stored no optional field.
 */
export interface ImportedCall extends Pick<Entry, 'isIdDated' | 'actuals'> {
  call: AnnouncedCall;
  isCancelled: boolean;
  asOfMs: number;
  /** The fields whose present value is one that an import filled in. */
  assumed?: string[];
  /** The id of the event that last sent each field, each actual, and the call's `standing`. */
  sentIn?: Record<string, string>;
}

export interface CurrentCall extends KnownCall {
  departedMs?: number;
}

/** What a file is compared with. */
export interface Ledger {
  known: Map<string, CurrentCall>;
  imported: Map<string, ImportedCall>;
  /** The ids of earlier imports' events that have been undone. */
  retracted: Set<string>;
  /** When the schedule was issued. */
  nowMs: number;
}
