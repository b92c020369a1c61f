import type { Period } from '../time.js';

export interface Place {
  quay: string;
  positionM: number;
}

/** A time in which the plan in force had a vessel alongside, with the same cranes throughout. */
export interface Spell extends Period {
  /** Their ids. Release 0.1.0 kept only their number. */
  cranes: string[] | number;
  /** The plan still expected the vessel, which may not have come. */
  expected?: true;
}

/** What replanning remembers of one call. Times are epoch milliseconds. */
export interface Estimate {
  /** They follow from the published plans alone, so no report and no retraction changes them. */
  spells?: Spell[];
  /** When the call's visit before ended. The fields below are of the visit since. */
  follows?: number;
  /** Where the vessel was last taken to lie. */
  alongside?: Place & {
    at: number;
    /** The sequence of the berthing report, or none if the berthing is assumed. */
    report?: number;
    /** Where release 0.1.0 kept them. */
    spells?: Spell[];
  };
  /**
   * The planned end that passed with no report, which stays the same while the plan slides. Only
   * release 0.1.0 wrote `berth`.
   */
  overdue?: { to: 'berth' | 'sail'; since: number };
  /** The call is assumed to have sailed, when its reports went up to this sequence. */
  sailedAfter?: number;
  /** When it is assumed to have sailed. */
  sailedAt?: number;
}
