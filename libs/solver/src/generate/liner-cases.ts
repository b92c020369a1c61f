import type { Limit, TerminalInput } from '#contracts';
import type { Random } from '../random/random.js';
import type { DrawnCase, TimeAt } from './drawn-case.js';
import { LINER_RATES, type LinerCall, linerCalls, linerQuay } from './liner-traffic.js';
import type { OptionsOf } from './options.js';

const MAIN_QUAY = { ...linerQuay('main', 1300), depthM: 17 };
const FEEDER_QUAY = { ...linerQuay('feeder', 500, 'FC'), depthM: 11 };
const FEEDER_MOST_M = 210;
const TIDE_HOURS = 12.42;
const TIDE_WINDOW_HOURS = 5;

/** In vessel-hours. They are this family's own, so that its best known costs stay true. */
const TERMINAL = {
  ...LINER_RATES,
  slotMinutes: 30,
  mooringMinutes: 30,
  unmooringMinutes: 30,
  costs: { waitPerHour: 1, alongsidePerHour: 1, offPositionPer100M: 0.5, otherQuay: 4 },
};

/** A vessel keeps to its timetable, or is late by up to 18 hours. */
function drawCall(call: LinerCall, quay: string, random: Random, timeAt: TimeAt) {
  const { lengthM, draftM, moves, minCranes, maxCranes, weight, hour } = call;
  const delayHours = random.chance(0.5) ? random.between(0, 12) / 6 : random.between(2, 18);
  return {
    service: call.service,
    vessel: { lengthM, draftM },
    eta: timeAt(hour + delayHours),
    due: timeAt(hour + call.windowHours + 2),
    work: { moves, minCranes, maxCranes },
    preferred: { quay, positionM: call.positionM },
    costs: { waitPerHour: weight, alongsidePerHour: weight, latePerHour: 2 * weight },
  };
}

function berthedCall(positionM: number, lengthM: number, random: Random, timeAt: TimeAt) {
  const at = timeAt(-random.between(2, 10));
  return {
    vessel: { lengthM },
    eta: at,
    berthed: { at, quay: MAIN_QUAY.id, positionM },
    work: { moves: random.between(300, 1400), maxCranes: 4 },
  };
}

const berthedCalls = (random: Random, timeAt: TimeAt) => [
  berthedCall(0, 350, random, timeAt),
  berthedCall(600, 270, random, timeAt),
];

/** Two quays on a tidal river, with berthed vessels, a stuck crane, a closure and a pin. */
export function workingCase(
  options: OptionsOf<'working'>,
  random: Random,
  timeAt: TimeAt,
): DrawnCase {
  const berthed = berthedCalls(random, timeAt);
  const count = options.calls - berthed.length;
  const timetable = linerCalls(
    { count, perWeek: options.perWeek, quayM: MAIN_QUAY.lengthM },
    random,
  );
  const calls: DrawnCase['calls'] = timetable.map((call) => {
    if (call.lengthM > FEEDER_MOST_M) return drawCall(call, MAIN_QUAY.id, random, timeAt);
    const positionM = 10 * random.below((FEEDER_QUAY.lengthM - FEEDER_MOST_M) / 10);
    return drawCall({ ...call, positionM }, FEEDER_QUAY.id, random, timeAt);
  });
  const pinned = calls[random.below(calls.length)];
  pinned.pin = pinned.preferred;
  // The table runs a week past the last arrival.
  const tides = Math.ceil((timetable[count - 1].hour + 168) / TIDE_HOURS);
  const firstTideHour = random.between(0, 8);
  const windows = Array.from({ length: tides }, (_, tide) => {
    const hour = Math.round((firstTideHour + tide * TIDE_HOURS) * 10) / 10;
    return { from: timeAt(hour), until: timeAt(hour + TIDE_WINDOW_HOURS), maxDraftM: 16 };
  });
  const closesHour = random.between(36, 96);
  return {
    terminal: {
      ...TERMINAL,
      extraWorkPer100M: 0.02,
      costs: { ...TERMINAL.costs, perCraneHour: 0.1 },
      tide: { anyTimeDraftM: 14, windows },
      quays: [MAIN_QUAY, FEEDER_QUAY],
    },
    calls: [...berthed, ...calls],
    outages: [{ crane: 'QC10', until: timeAt(random.between(8, 24)), blocksAtM: 950 }],
    closures: [
      {
        id: 'dredging',
        quay: MAIN_QUAY.id,
        fromM: 1050,
        from: timeAt(closesHour),
        until: timeAt(closesHour + 12),
      },
    ],
  };
}

const daily = (id: string, count: number, from: string, until: string): Limit => ({
  id,
  on: 'cranes',
  count,
  daily: { from, until },
});

const CREWS = {
  craneTransferMinutes: 30,
  turnoverMinutes: 30,
  windows: {},
  costs: { ...TERMINAL.costs, perCraneStint: 0.5 },
  limits: [
    daily('days', 12, '07:00', '23:00'),
    daily('nights', 9, '23:00', '07:00'),
    daily('meal', 0, '11:30', '12:00'),
    { id: 'pilot', on: 'movements', count: 1 },
  ],
} satisfies Partial<TerminalInput>;

/** One quay with gangs by shift, a break, one pilot, transfers, windows, a wind stop and fog. */
export function crewedCase(
  options: OptionsOf<'crewed'>,
  random: Random,
  timeAt: TimeAt,
): DrawnCase {
  const berthed = berthedCalls(random, timeAt);
  const count = options.calls - berthed.length;
  const timetable = linerCalls(
    { count, perWeek: options.perWeek, quayM: MAIN_QUAY.lengthM },
    random,
  );
  // The first and the last two cranes are too low for the largest vessels.
  const tallCranes = MAIN_QUAY.cranes.slice(1, -2).map(({ id }) => id);
  const calls = timetable.map((call) => {
    const drawn = drawCall(call, MAIN_QUAY.id, random, timeAt);
    const needsShorePower = random.chance(0.15);
    return {
      ...drawn,
      proForma: timeAt(call.hour),
      work: { ...drawn.work, ...(call.lengthM > 370 && { cranes: tallCranes }) },
      ...(needsShorePower && { allowed: [{ quay: MAIN_QUAY.id, fromM: 300, toM: 1000 }] }),
    };
  });
  const period = (hour: number, hours: number) => ({
    from: timeAt(hour),
    until: timeAt(hour + hours),
  });
  const windHour = random.between(20, 60);
  const worked = (call: string, cranes: number[]) =>
    cranes.map((crane) => ({ crane: `QC${crane}`, call, until: timeAt(0) }));
  return {
    terminal: { ...TERMINAL, ...CREWS, quays: [MAIN_QUAY] },
    calls: [...berthed.map((call, at) => ({ ...call, id: `B${at + 1}` })), ...calls],
    outages: [{ crane: `QC${random.between(1, 13)}`, ...period(random.between(6, 72), 6) }],
    limits: [
      { id: 'wind', on: 'cranes', count: 0, ...period(windHour, 5) },
      { id: 'catch-up', on: 'cranes', count: 12, replaces: 'nights', ...period(windHour + 5, 24) },
      { id: 'fog', on: 'movements', count: 0, ...period(random.between(72, 120), 6) },
    ],
    lastWorked: [...worked('B1', [1, 2, 3, 4]), ...worked('B2', [7, 8, 9])],
  };
}
