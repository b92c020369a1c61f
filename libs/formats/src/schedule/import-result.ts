import type { AnnouncedCall, EventInput } from '#contracts';
import type { Changes } from './differences.js';
import type { Field } from './fields.js';
import type { Schedule } from './read-schedule.js';

/** The answer to an upload, or to its preview. */
export interface ImportResult extends Omit<Schedule, 'entries' | 'window'> {
  imported: boolean;
  /** False when errors block the import. */
  importable: boolean;
  fields: Field[];
  calls: AnnouncedCall[];
  changes: Changes;
  /** Those that were sent, or would be. */
  events: EventInput[];
  lastEvent: number;
}
