import { randomUUID } from 'node:crypto';
import {
  type Call,
  type EventInput,
  formatTime,
  HOUR_MS,
  type Plan,
  type Scenario,
} from '#contracts';
import { DEMO_SOURCE } from './schedule-events.js';
import { timetabledCalls } from './timetable.js';

export interface Situation {
  firstStartMs: number;
  nowMs: number;
  scenario: Scenario;
  plan: Pick<Plan, 'assignments'>;
}

export interface Disruption {
  story: string;
  event: EventInput;
}

/** One outage id for all, so that each failure replaces the last, also across restarts. */
const OUTAGE_ID = 'demo-failure';
const REPAIR_HOURS = 8;
const WIND_STOP = { id: 'wind', inHours: 3, hours: 4 };
const DELAYS = [
  { hours: 7, reason: 'fog at the last port' },
  { hours: 5, reason: 'no pilot is free' },
  { hours: 9, reason: 'engine trouble' },
  { hours: 4, reason: 'head winds' },
  { hours: 6, reason: 'congestion at the last port' },
];

const ROUND = [delay, craneFailure, windStop, delay, craneRepair, recovery, windEases];

/** The disruption for this turn, chosen from the plan as it stands. Undefined when nothing fits. */
export function chooseDisruption(turn: number, situation: Situation): Disruption | undefined {
  return ROUND[turn % ROUND.length](turn, situation);
}

const envelope = () => ({ source: DEMO_SOURCE, id: randomUUID() });
const nameOf = (call: Call) => `${call.vessel?.name ?? 'Call'} (${call.id})`;

/**
 * The timetable's calls that are still at sea, soonest first. Delays count from the timetable, so
 * they never pile up.
 */
function atSea({ firstStartMs, nowMs, scenario }: Situation) {
  return timetabledCalls(firstStartMs, nowMs + HOUR_MS, nowMs + 72 * HOUR_MS).flatMap(
    ({ id, eta }) => {
      const call = scenario.calls.find((each) => each.id === id && !each.berthed);
      return call
        ? [{ call, timetabledMs: Date.parse(eta), isLate: Date.parse(call.eta) > Date.parse(eta) }]
        : [];
    },
  );
}

function delay(turn: number, situation: Situation): Disruption | undefined {
  const onTime = atSea(situation).filter(
    ({ call, isLate }) => !isLate && call.preferred?.quay === 'Ocean',
  );
  if (onTime.length === 0) return recovery(turn, situation);
  const { call, timetabledMs } = onTime[(turn + 1) % Math.min(onTime.length, 4)] ?? onTime[0];
  const { hours, reason } = DELAYS[Math.floor(turn / 2) % DELAYS.length];
  return {
    story: `${nameOf(call)} will be ${hours} hours late: ${reason}.`,
    event: {
      ...envelope(),
      type: 'vessel.delayed',
      data: { call: call.id, eta: formatTime(timetabledMs + hours * HOUR_MS), reason },
    },
  };
}

function recovery(turn: number, situation: Situation): Disruption | undefined {
  const late = atSea(situation).filter(({ isLate }) => isLate);
  if (late.length === 0) return undefined;
  const { call, timetabledMs } = late[(turn + 1) % late.length];
  return {
    story: `${nameOf(call)} has made up its delay.`,
    event: {
      ...envelope(),
      type: 'vessel.delayed',
      data: { call: call.id, eta: formatTime(timetabledMs), reason: 'made up the delay' },
    },
  };
}

function craneFailure(turn: number, { nowMs, plan }: Situation): Disruption | undefined {
  const busy = plan.assignments
    .flatMap(({ cranes }) => cranes)
    .filter(
      ({ from, until }) =>
        Date.parse(from) < nowMs + 2 * HOUR_MS && Date.parse(until) > nowMs + HOUR_MS,
    )
    .flatMap(({ ids }) => ids);
  if (busy.length === 0) return undefined;
  const crane = busy[turn % busy.length];
  return {
    story: `Crane ${crane} has a hoist fault. The repair should take ${REPAIR_HOURS} hours.`,
    event: {
      ...envelope(),
      type: 'crane.failed',
      data: { id: OUTAGE_ID, crane, until: formatTime(nowMs + REPAIR_HOURS * HOUR_MS) },
    },
  };
}

function craneRepair(_turn: number, { scenario }: Situation): Disruption | undefined {
  const crane = scenario.outages.find(({ id }) => id === OUTAGE_ID)?.crane;
  if (!crane) return undefined;
  return {
    story: `Crane ${crane} is back early.`,
    event: { ...envelope(), type: 'crane.restored', data: { crane, id: OUTAGE_ID } },
  };
}

function windStop(_turn: number, { nowMs }: Situation): Disruption {
  const { id, inHours, hours } = WIND_STOP;
  const fromMs = (Math.round(nowMs / HOUR_MS) + inHours) * HOUR_MS;
  const period = { from: formatTime(fromMs), until: formatTime(fromMs + hours * HOUR_MS) };
  return {
    story: `A gale is due in about ${inHours} hours. No crane may work for ${hours} hours.`,
    event: { ...envelope(), type: 'limit.set', data: { id, on: 'cranes', count: 0, ...period } },
  };
}

function windEases(_turn: number, { scenario }: Situation): Disruption | undefined {
  if (!scenario.limits?.some(({ id }) => id === WIND_STOP.id)) return undefined;
  return {
    story: 'The gale will pass to the north, so the wind stop is lifted.',
    event: { ...envelope(), type: 'limit.lifted', data: { id: WIND_STOP.id } },
  };
}
