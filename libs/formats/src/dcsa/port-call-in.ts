import { isDeepStrictEqual } from 'node:util';
import {
  type AnnouncedCall,
  type EventInput,
  formatTime,
  type Terminal,
  type Work,
} from '#contracts';
import { defaultMaxCranes, hasNoCranes } from '../schedule/work-of-call.js';
import { placeNamed } from './place-name.js';
import type { PortCallEvent } from './port-call-schema.js';
import {
  expectedArrival,
  type Heard,
  isOmitted,
  type TerminalCall,
  totalMoves,
} from './terminal-call.js';

/** What a call is taken to need until its moves or its ETD come. */
export const DEFAULT_STAY_HOURS = 12;

export type Draft = {
  [Event in EventInput as Event['type']]: Pick<Event, 'type' | 'data'>;
}[EventInput['type']];

/** The call as the plan has it now, from any source. */
export interface KnownCall {
  schedule: AnnouncedCall;
  isCancelled: boolean;
  /** Reported as berthed or departed. */
  hasBegun: boolean;
  /** Taken to have berthed, under `progress: "assumed"`. */
  isAssumedBegun?: boolean;
}

const ACTUALS = ['arrived', 'berthed', 'departed'] as const;

/** The events that bring the plan's facts up to what was heard. It adds its remarks to `heard`. */
export function eventsFor(
  heard: Heard,
  before: TerminalCall,
  event: PortCallEvent,
  known: KnownCall | undefined,
  terminal?: Terminal,
): Draft[] {
  const { state, topics } = heard;
  const call = state.call;
  const warn = (message: string) =>
    void heard.remarks.push({ severity: 'WARN', message, path: 'terminalCall' });
  if (isOmitted(state))
    return known && !known.isCancelled ? [{ type: 'call.cancelled', data: { call } }] : [];
  if (known?.isCancelled && !isOmitted(before)) {
    warn('the terminal has cancelled this call, so the plan does not change');
    return [];
  }

  const arrivalMs = expectedArrival(state);
  const hasNewEta = topics.includes('eta') || topics.includes('accepted');
  const isFresh = !known || known.isCancelled;
  const eta =
    arrivalMs !== undefined && (hasNewEta || isFresh) ? formatTime(arrivalMs) : known?.schedule.eta;
  if (eta === undefined) {
    warn('this is kept, and the call is planned once a BERTH / ARRI / EST gives its arrival');
    return [];
  }

  const drafts: Draft[] = [];
  // A terminal call is one visit. Announced again with a later ETA, it would begin a second.
  const hasBegun = !isFresh && known.hasBegun;
  const schedule = scheduleOf(heard, hasBegun ? known.schedule.eta : eta, known, terminal);
  const isRestated = !isDeepStrictEqual({ ...schedule, eta: '' }, { ...known?.schedule, eta: '' });
  if (isFresh || (isRestated && !before.reports.departed)) {
    drafts.push({
      type: 'call.announced',
      data: hasNewEta ? { ...schedule, earliest: undefined } : schedule,
    });
  } else if (hasNewEta) {
    const { remark, delayReasonCodes } = event.timestamp!;
    const reason = topics.includes('accepted')
      ? 'the carrier has accepted this time'
      : (remark ?? delayReasonCodes?.join(', '));
    drafts.push({ type: 'vessel.delayed', data: { call, eta, ...(reason && { reason }) } });
  }
  if (!known && !totalMoves(state) && !state.stayHours)
    warn(`until moves or an ETD come, the call is planned to stay ${DEFAULT_STAY_HOURS} hours`);
  if (!known && !schedule.vessel?.lengthM)
    warn('without vessel.lengthOverall the call cannot be placed on a continuous quay');

  for (const actual of ACTUALS.filter(
    (topic) => state.reports[topic] && (!known || topics.includes(topic)),
  )) {
    const data = { call, at: formatTime(state.reports[actual]!.value) };
    const place =
      actual === 'berthed'
        ? placeNamed(event.portCallService?.serviceLocation?.locationName, terminal)
        : undefined;
    drafts.push({ type: `vessel.${actual}`, data: { ...data, ...place } });
  }
  return drafts;
}

/**
 * What the carrier has not just restated stays as the plan has it, so a planner's corrections last.
 */
function scheduleOf(
  { state, topics }: Heard,
  eta: string,
  known: KnownCall | undefined,
  terminal?: Terminal,
): AnnouncedCall {
  const stated = (topic: 'lengthM' | 'draftM' | 'etd') =>
    !known || topics.includes(topic) ? state.reports[topic]?.value : undefined;
  const old = known?.schedule;
  const news = {
    name: state.vessel?.vesselName,
    imo: state.vessel?.vesselIMONumber,
    lengthM: stated('lengthM'),
    draftM: stated('draftM'),
  };
  const vessel: AnnouncedCall['vessel'] = {
    ...old?.vessel,
    ...Object.fromEntries(Object.entries(news).filter(([, value]) => value !== undefined)),
  };

  const moves = totalMoves(state);
  const hasNewMoves = !known || topics.some((topic) => topic.startsWith('moves'));
  let work: Work = old?.work ?? { hours: DEFAULT_STAY_HOURS };
  if (moves > 0 && !hasNoCranes(terminal)) {
    const isDefaultLimit =
      'moves' in work &&
      work.maxCranes === defaultMaxCranes(old?.vessel?.lengthM) &&
      work.minCranes === 1;
    const limits =
      'moves' in work && !isDefaultLimit ? {} : { maxCranes: defaultMaxCranes(vessel.lengthM) };
    if (hasNewMoves || 'moves' in work)
      work = {
        minCranes: 1,
        maxCranes: 1,
        moves,
        ...('moves' in work && work),
        ...limits,
        ...(hasNewMoves && { moves }),
      };
  } else if (
    state.stayHours &&
    (hasNewMoves || ('hours' in work && (topics.includes('etd') || topics.includes('eta'))))
  ) {
    work = { hours: state.stayHours };
  }

  const due = stated('etd');
  return {
    ...old,
    id: state.call,
    ...(Object.keys(vessel).length > 0 && { vessel }),
    eta,
    ...(due && { due: formatTime(due) }),
    work,
  };
}
