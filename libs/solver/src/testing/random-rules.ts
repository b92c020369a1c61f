import {
  HOUR_MS,
  type Limit,
  parseScenario,
  type Scenario,
  WEEKDAYS,
  WEIGHT_NAMES,
  type WeightName,
} from '#contracts';
import { type Draws, hour } from './random-values.js';

/** The weights that depend on a stay's place, times and crane counts, and never fall as it lasts. */
export const BASIC_WEIGHTS: WeightName[] = [
  'waitPerHour',
  'earlyPerHour',
  'alongsidePerHour',
  'latePerHour',
  'latePenalty',
  'perCraneHour',
  'offPositionPer100M',
  'offBerthPerHour',
  'otherQuay',
  'perChange',
  'perShortNoticeChange',
  'perHourShifted',
  'per100MShifted',
];

const FURTHER_WEIGHTS = WEIGHT_NAMES.filter(
  (name) => !BASIC_WEIGHTS.includes(name) && name !== 'perCraneStint',
);

/** First slots two hours before Berlin's clocks go forward, and back: days of 23 and 25 hours. */
const CLOCK_CHANGES = ['2027-03-27T23:00:00Z', '2027-10-30T23:00:00Z'];

const hoursOf = (time: string) => (Date.parse(time) - Date.parse(hour(0))) / HOUR_MS;

function craneIdsOf({ terminal }: Scenario, quay?: string): string[] {
  const quays = terminal.quays.filter(({ id }) => id === (quay ?? id));
  return quays.flatMap(({ cranes = [] }) => cranes.map(({ id }) => id));
}

function setWeight(scenario: Scenario, name: WeightName, random: Draws) {
  scenario.terminal.costs ??= { waitPerHour: 1, alongsidePerHour: 1, latePerHour: 3 };
  scenario.terminal.costs[name] = random.pick([0.3, 1, 1, 2]);
  const call = random.pick(scenario.calls);
  if (random.chance(0.2)) call.costs = { ...call.costs, [name]: random.pick([0, 5]) };
}

function setLastWorked(scenario: Scenario, random: Draws) {
  const berthed = scenario.calls.filter((call) => call.berthed).map(({ id }) => id);
  scenario.lastWorked ??= craneIdsOf(scenario)
    .filter(() => random.chance(0.6))
    .map((crane) => ({
      crane,
      call: random.pick([...berthed, ...berthed, 'sailed']),
      until: hour(random.pick([0, 0, 0, -1])),
    }));
}

/** A standing limit, a stop, or both, and now and then a limit that replaces the standing one. */
function addLimits(scenario: Scenario, on: Limit['on'], counts: number[], random: Draws) {
  const { terminal } = scenario;
  const where = () => random.maybe(0.3, () => ({ quay: random.pick(terminal.quays).id }));
  const limits = (scenario.limits ??= []);
  const stands = random.chance(0.75);
  if (stands) {
    const standing = { id: `standing-${on}`, on, count: random.pick(counts), ...where() };
    (terminal.limits ??= []).push(standing);
    if (random.chance(0.4)) {
      const count = Math.max(0, standing.count + random.pick([-1, 1, 1]));
      const replaces = standing.id;
      limits.push({ ...standing, id: `other-${on}`, count, replaces, ...random.period() });
    }
  }
  if (!stands || random.chance(0.4)) {
    const count = random.pick([0, 0, 1]);
    limits.push({ id: `stop-${on}`, on, count, ...where(), ...random.period() });
  }
}

/** Each adds one rule of the model to a scenario. */
const ADD_RULE = {
  transfers(scenario, random) {
    scenario.terminal.craneTransferMinutes = random.pick([20, 60, 60, 90]);
    setLastWorked(scenario, random);
  },
  stints(scenario, random) {
    setWeight(scenario, 'perCraneStint', random);
    setLastWorked(scenario, random);
  },
  craneLimits(scenario, random) {
    addLimits(scenario, 'cranes', [1, 2, 2], random);
    // A call that is never bound by its minimum could pause in any slot: too many ways to try.
    const standing = scenario.terminal.limits?.[0].count ?? Infinity;
    for (const { work } of scenario.calls) {
      if ('moves' in work) work.minCranes = Math.min(work.minCranes, standing);
    }
  },
  movementLimits: (scenario, random) => addLimits(scenario, 'movements', [1, 1, 2], random),
  turnover({ terminal }, random) {
    terminal.turnoverMinutes = random.pick([20, 60, 90]);
  },
  windows({ terminal, calls }, random) {
    terminal.windows = {
      graceHours: random.pick([0, 2]),
      offWindowShare: random.pick([0.25, 0.25, 0.5, 0]),
      fromFirstEta: false,
    };
    for (const call of random.some(calls)) {
      call.proForma = hour(hoursOf(call.eta) + random.pick([-6, -2.5, -2, -1, 0, 1.5, 3]));
    }
  },
  allowed({ terminal, calls }, random) {
    const stretches = [{}, { toM: 200 }, { fromM: 100 }, { fromM: 50, toM: 250 }, { toM: 140 }];
    for (const call of random.some(calls)) {
      call.allowed = random.times(random.between(1, 2), () => ({
        quay: random.pick(terminal.quays).id,
        ...random.pick(stretches),
      }));
    }
  },
  workCranes(scenario, random) {
    for (const { work } of random.some(scenario.calls)) {
      if ('moves' in work) work.cranes = random.some(craneIdsOf(scenario));
    }
  },
  /** The weights that keep a plan steady, with a whole plan before to differ from. */
  furtherWeights(scenario, random) {
    for (const name of random.some(FURTHER_WEIGHTS)) setWeight(scenario, name, random);
    scenario.terminal.noticeHours = random.pick([0, 2, 4]);
    scenario.previous = random.some(scenario.calls).map(({ id, eta, berthed, work }) => {
      const quay = random.pick(scenario.terminal.quays);
      const place = berthed ?? {
        quay: quay.id,
        positionM: quay.berths ? random.pick(quay.berths).fromM : random.below(3) * quay.gridM,
      };
      const first = berthed ? -1 : Math.ceil(hoursOf(eta)) + random.pick([-1, 0, 0, 1]);
      const rail = craneIdsOf(scenario, place.quay);
      const someCranes = () => random.some(rail).slice(0, 2);
      const usual = someCranes();
      const hours = 'moves' in work ? work.moves / (25 * usual.length) : 2;
      const slots = Math.min(3, Math.ceil(hours)) + random.pick([0, 0, 1]) + (berthed ? 1 : 0);
      const shift = (slot: number) => ({
        from: hour(first + slot),
        until: hour(first + slot + 1),
        ids: random.chance(0.8) ? usual : someCranes(),
      });
      return {
        call: id,
        quay: place.quay,
        positionM: place.positionM,
        start: berthed?.at ?? hour(first),
        end: hour(first + slots),
        cranes: 'moves' in work ? random.times(slots, shift) : [],
        eta: random.pick([undefined, undefined, hour(first)]),
      };
    });
  },
  /** Last, since it may move the whole scenario to a night on which the clocks change. */
  dailyLimits(scenario, random) {
    const changes = random.chance(0.4);
    const [timeZone, firstLocalHour] = changes
      ? (['Europe/Berlin', 0] as const)
      : random.pick([
          ['UTC', 0],
          ['Asia/Seoul', 9],
          ['America/Sao_Paulo', 21],
        ] as const);
    const clock = (hours: number) => `${(firstLocalHour + hours + 24) % 24}:00`.padStart(5, '0');
    scenario.terminal.timeZone = timeZone;
    for (const on of random.some(['cranes', 'movements'] as const)) {
      const from = random.between(-1, 4);
      const daily = {
        from: clock(from),
        until: clock(from + random.between(1, 3)),
        ...random.maybe(0.3, () => ({ days: random.some(WEEKDAYS) })),
      };
      const limit = { id: `daily-${on}`, on, count: random.pick([0, 0, 1]), daily };
      (scenario.terminal.limits ??= []).push(limit);
    }
    if (changes) Object.assign(scenario, movedTo(scenario, random.pick(CLOCK_CHANGES)));
  },
} satisfies Record<string, (scenario: Scenario, random: Draws) => void>;

export type Rule = keyof typeof ADD_RULE;
export const RULES = Object.keys(ADD_RULE) as Rule[];

function movedTo(scenario: Scenario, firstSlot: string): Scenario {
  const moved = (time: string) => hour(hoursOf(time) + hoursOf(firstSlot));
  return JSON.parse(JSON.stringify(scenario).replace(/\d{4}-\d\d-\d\dT[\d:.]+Z/g, moved));
}

export function addRules(scenario: Scenario, rules: true | Rule[], random: Draws): Scenario {
  const chosen = rules === true ? random.some(RULES) : RULES.filter((rule) => rules.includes(rule));
  for (const rule of chosen) ADD_RULE[rule](scenario, random);
  return parseScenario(scenario);
}
