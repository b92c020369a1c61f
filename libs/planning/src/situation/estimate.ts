import type { Period } from '../time.js';

export interface Place {
  quay: string;
  positionM: number;
}

/** A time in which published plans gave a vessel this many cranes. */
export interface Spell extends Period {
  cranes: number;
}

/** What replanning remembers of one call. Times are epoch milliseconds. */
export interface Estimate {
  alongside?: Place & {
    at: number;
    /** When work began: before `at`, if the vessel has shifted since. */
    since: number;
    /** The sequence of the berthing report, or none if the berthing is assumed. */
    report?: number;
    spells: Spell[];
  };
  /** A plan credits work from the start of its first slot, `from`, though the berthing or work report that it rests on is `asOf` later. */
  credited?: { asOf: number; from: number };
  /** The planned start or end that passed with no report. It stays the same while the plan slides, and so does the warning. */
  overdue?: { to: 'berth' | 'sail'; since: number };
  /** The call is assumed to have sailed, when its reports went up to this sequence. */
  sailedAfter?: number;
}
