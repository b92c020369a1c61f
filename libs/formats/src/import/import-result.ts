import type { AnnouncedCall, EventInput } from '#contracts';
import type { Changes, Revision } from './differences.js';
import type { Field } from '../schedule/fields.js';
import type { Schedule } from './read-schedule.js';

/** The answer to an upload, or to its preview. */
export interface ImportResult extends Omit<Schedule, 'entries' | 'window'> {
  imported: boolean;
  /** False when errors block the import. */
  importable: boolean;
  fields: Field[];
  calls: AnnouncedCall[];
  changes: Changes;
  /** The old and new values of each revised call. */
  revisions: Revision[];
  /** The ids of its events begin with this. To undo the import, retract them. */
  batch: string;
  /** Those that were sent, or would be. */
  events: EventInput[];
  lastEvent: number;
}
