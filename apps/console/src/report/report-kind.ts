import type { Assignment, CallRecord, EventType, Scenario } from '#contracts';
import type { ComponentChildren } from 'preact';
import type { Draft } from '../form/draft.js';

/**
 * What a form starts from. It is fixed when the form opens, so that a replan changes nothing that
 * was read.
 */
export interface Situation {
  scenario: Scenario;
  now: string;
  records: CallRecord[];
  /** For a report about a call: that call, and where it is planned. */
  record: CallRecord;
  assignment?: Assignment;
}

export interface Kind {
  label: string;
  group: 'Vessel' | 'Plan' | 'Quay and cranes' | 'Weather and labour';
  type: EventType;
  /** For a report about a call: the calls that it can be about. */
  suits?: (record: CallRecord) => boolean;
  initial?: (situation: Situation) => object;
  fields?: (situation: Situation) => ComponentChildren;
  /** The event's data, where that is not simply the draft. It throws if the draft will not do. */
  data?: (draft: Draft, situation: Situation) => object;
}
