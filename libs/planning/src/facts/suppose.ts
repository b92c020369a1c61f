import { type Assignment, formatTime, InputError, type TerminalEvent } from '#contracts';
import type { Fact, FactSource, LoggedEvent } from './fact.js';
import { Fold, type LogState } from './fold.js';
import { subjectOfEvent } from './subject.js';
import { nowOf } from './terminal-facts.js';

export interface Present extends LogState {
  lastEvent: number;
  /** The live facts. */
  facts: Fact[];
  assignments: Assignment[];
  wallMs: number;
}

/**
 * The facts and the time as they would be after these events, and those of the events that would
 * take effect. Nothing is saved.
 */
export async function supposeEvents(
  source: FactSource,
  present: Present,
  supposed: TerminalEvent[],
) {
  const fold = new Fold(source, present);
  await fold.prefetch(supposed);
  const taken = new Map<string, LoggedEvent>();
  for (const [index, event] of supposed.entries()) {
    if (taken.has(subjectOfEvent(event)) || (await source.event(event.source, event.id))) continue;
    const arrival = {
      sequence: present.lastEvent + taken.size + 1,
      receivedAt: formatTime(present.wallMs),
      assignments: present.assignments,
    };
    try {
      taken.set(subjectOfEvent(event), await fold.take(event, arrival));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(
        error.faults.map(({ path, message }) => ({
          path: `events[${index}]${path && '.'}${path}`,
          message,
        })),
      );
    }
  }
  const outcomes = new Map(fold.outcomes().map((each) => [each.sequence, each]));
  const events = [...taken.values()];
  return {
    facts: [
      ...new Map(
        [...present.facts, ...fold.changedFacts()].map((fact) => [fact.subject, fact]),
      ).values(),
    ],
    now: nowOf(await fold.terminal(), fold.latestTime, present.wallMs),
    events: events.filter(({ sequence }) => outcomes.get(sequence)?.outcome === 'applied'),
    /** Says which events would have no effect, since an unchanged plan alone would mislead. */
    warnings: events.flatMap(({ sequence, id }) => {
      const { outcome, reason } = outcomes.get(sequence) ?? {};
      return reason === undefined
        ? []
        : [{ code: 'no-effect', message: `Event ${id} would be ${outcome}: ${reason}.` }];
    }),
  };
}
