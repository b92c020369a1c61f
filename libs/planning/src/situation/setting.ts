import type { Assignment, Call, Limit, Outage, Terminal, Warning } from '#contracts';
import type { CallFacts } from '../facts/call-facts.js';
import type { Estimate, Spell } from '../facts/estimate.js';
import type { Era } from '../facts/terminal-facts.js';
import type { Period } from '../time.js';
import { timeLabelAsOf } from '../time-labels.js';

/** What all calls of one replan share. */
export interface Setting {
  terminal: Terminal;
  eras: Era[];
  now: string;
  firstSlot: Period;
  /** Those that have ended are among them, since they decide what work was done. */
  outages: Outage[];
  limits: Limit[];
}

/** A call as a version has it. */
export interface Planned {
  call?: Call;
  assignment?: Assignment;
}

/** One call, with all that is known of it, and what this replan has worked out so far. */
export interface CallFile {
  facts: CallFacts;
  /** What the last replan left of this visit. */
  remembered: Estimate;
  /** Up to the first slot. */
  spells: Spell[];
  published: Planned;
  /**
   * What a report that is only noise must leave as it is: the published version, or the one that an
   * undo brings back.
   */
  steadiedBy: Planned;
  /**
   * To remember, beside the spells. Of a call that is not planned now, it is what was remembered.
   */
  estimate: Estimate;
  warnings: Warning[];
}

/** `rest` follows the vessel's name. */
export function warn({ facts, warnings }: CallFile, code: string, rest: string): void {
  const { id, vessel } = facts.call;
  warnings.push({ code, call: id, message: `${vessel?.name ?? id} ${rest}` });
}

export function timeLabel({ terminal, now }: Setting, time: number | string): string {
  return timeLabelAsOf(time, terminal.timeZone, now);
}
