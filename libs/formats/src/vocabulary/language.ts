/**
 * The words of one language. Each entry lists them with commas, the best first. Case, accents,
 * spaces and punctuation do not count. A header that ends in `?` is taken only if there is no
 * better one.
 */
export interface Language {
  /** Headers, by the field that they name. */
  columns: Words<CoreColumn, OtherColumn>;
  /**
   * A header of a time is put together from these, in any order: one of the three events, perhaps
   * how sure it is, perhaps a word for date or time, and any joining words.
   */
  times: Words<
    'arrival' | 'berthing' | 'departure' | 'estimated' | 'actual' | 'revised' | 'date' | 'time',
    'dateTime' | 'original' | 'joining'
  >;
  /** Kinds of container that add up to a count, as in "Discharge full", and the word for all. */
  counts: Words<'full' | 'empty' | 'total', 'otherKinds'>;
  /** `closed` says that the work is over, though the vessel may still be alongside. */
  statuses: Words<'expected' | 'sailed' | 'cancelled', 'closed'>;
  /** The headers of a tide table. */
  tides: Words<'height' | 'high' | 'low', never>;
}

type Words<Core extends string, Other extends string> = Record<Core, string> &
  Partial<Record<Other, string>>;

/** Every language has these. */
export const CORE_COLUMNS = [
  'vessel',
  'length',
  'draft',
  'moves',
  'discharge',
  'load',
  'berth',
  'quay',
  'status',
  'service',
  'line',
  'side',
  'bollard',
  'remarks',
  'otherVoyage',
] as const;
type CoreColumn = (typeof CORE_COLUMNS)[number];

/**
 * Ids are made from `call` and `voyage`, so a word added to those would rename users' calls. A new
 * word for a voyage goes under `otherVoyage`, which is carried and makes no id.
 */
type OtherColumn =
  | 'call'
  | 'voyage'
  | 'imo'
  | 'callSign'
  | 'departureDraft'
  | 'eta'
  | 'etb'
  | 'etd'
  | 'arrived'
  | 'berthed'
  | 'departed'
  | 'earliest'
  | 'penaltyAfter'
  | 'deadline'
  | 'proForma'
  | 'restow'
  | 'hours'
  | 'hoursByBerth'
  | 'minCranes'
  | 'maxCranes'
  | 'movesPerCraneHour'
  | 'position'
  | 'bollardTo';
