import { nameKey } from '../vocabulary/languages.js';

export { nameKey };

/** What a column can be read as, and the kind of value that it then holds. */
export const FIELD_KINDS = {
  call: 'text',
  vessel: 'text',
  voyage: 'text',
  imo: 'text',
  callSign: 'text',
  length: 'length',
  draft: 'draft',
  departureDraft: 'draft',
  eta: 'time',
  etb: 'time',
  etd: 'time',
  revisedEta: 'time',
  revisedEtb: 'time',
  revisedEtd: 'time',
  proForma: 'time',
  earliest: 'time',
  penaltyAfter: 'time',
  deadline: 'time',
  moves: 'moves',
  discharge: 'moves',
  load: 'moves',
  restow: 'moves',
  hours: 'hours',
  hoursByBerth: 'text',
  minCranes: 'cranes',
  maxCranes: 'cranes',
  movesPerCraneHour: 'rate',
  berth: 'text',
  quay: 'text',
  position: 'position',
  bollard: 'text',
  bollardTo: 'text',
  status: 'text',
  service: 'text',
  line: 'text',
  side: 'text',
  remarks: 'text',
  arrived: 'time',
  berthed: 'time',
  departed: 'time',
} as const;

export type Field = keyof typeof FIELD_KINDS;
export const FIELDS = Object.keys(FIELD_KINDS) as Field[];

export const MOVE_PARTS = ['discharge', 'load', 'restow'] as const;
export const PLACE_FIELDS = ['berth', 'quay', 'position', 'bollard', 'bollardTo'] as const;
/** Text that a call carries as it is. */
export const CARRIED_FIELDS = ['service', 'line', 'voyage', 'side', 'remarks'] as const;
/** A call is planned without these, so a fault in one is a warning and spoils no row. */
export const MINOR_FIELDS = [
  'etb',
  'proForma',
  'bollard',
  'bollardTo',
  'service',
  'line',
  'side',
  'remarks',
] as const;
/** The column that, in a row where it is filled, replaces each estimate. */
export const REVISED = { eta: 'revisedEta', etb: 'revisedEtb', etd: 'revisedEtd' } as const;
/**
 * A report overrides the plan, and ports use these headers in different senses, so they are read
 * only when mapped.
 */
export const ACTUAL_FIELDS = ['arrived', 'berthed', 'departed'] as const;

/** One call as a file lists it. Times are milliseconds since 1970; lengths are metres. */
export type Listing = {
  [F in Field]?: (typeof FIELD_KINDS)[F] extends 'text' ? string : number;
} & {
  row?: number;
  /** A value that could not be read is already reported. */
  isUnreadable?: boolean;
  /** Its ETA is a date that stands for "not known", such as 9999-12-31. */
  isUndated?: boolean;
  /** What its status, or a mark in its row, says. */
  standing?: 'cancelled' | 'sailed';
  /** Its voyage is no part of its id. */
  isVoyageOnlyCarried?: boolean;
};

export const isAmong = (fields: readonly Field[], field: Field | undefined) =>
  fields.some((other) => other === field);

export function vesselKey(name: string): string {
  return nameKey(name.replace(/^(m[/.]?v|m[/.][ts])[. ]+/i, '')) || name;
}
