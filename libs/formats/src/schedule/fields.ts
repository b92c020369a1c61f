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
  etd: 'time',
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
  status: 'text',
  arrived: 'time',
  berthed: 'time',
  departed: 'time',
} as const;

export type Field = keyof typeof FIELD_KINDS;
export const FIELDS = Object.keys(FIELD_KINDS) as Field[];

export const MOVE_PARTS = ['discharge', 'load', 'restow'] as const;
export const PLACE_FIELDS = ['berth', 'quay', 'position'] as const;
/** A report overrides the plan, and ports use these headers in different senses, so they are read only when mapped. */
export const ACTUAL_FIELDS = ['arrived', 'berthed', 'departed'] as const;

/** One call as a file lists it. Times are milliseconds since 1970; lengths are metres. */
export type Listing = {
  [F in Field]?: (typeof FIELD_KINDS)[F] extends 'text' ? string : number;
} & {
  row?: number;
  /** A value that could not be read is already reported. */
  isUnreadable?: boolean;
};

/** For comparing names: "Hyundai  Pride", "HYUNDAI_PRIDE" and "HYUNDAIPRIDE" are one. */
export function nameKey(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase()
    .normalize('NFC');
}

export function vesselKey(name: string): string {
  return nameKey(name.replace(/^(m[/.]?v|m[/.][ts])[. ]+/i, '')) || name;
}
