import {
  formatTime,
  HOUR_MS,
  InputError,
  parseScenario,
  type PreviousAssignment,
  type Scenario,
} from '#contracts';
import { Random } from '../random/random.js';

/** For a scenario that has no costs of change, in hours of its mean call's time. */
const CHANGE_COSTS = {
  perChange: 0.5,
  perShortNoticeChange: 4,
  perHourShifted: 0.1,
  per100MShifted: 0.25,
};

/** What the daemon solves all day: a planned scenario after two delays and a crane's failure. */
export function generateReplan(scenario: Scenario, plan: PreviousAssignment[], seed = 1): Scenario {
  const random = new Random(seed);
  const later = (time: string, hours: number) => formatTime(Date.parse(time) + hours * HOUR_MS);
  const expected = scenario.calls
    .filter(({ berthed, pin }) => !berthed && !pin)
    .sort((a, b) => Date.parse(a.eta) - Date.parse(b.eta));
  if (expected.length < 2) throw new InputError('the scenario needs two calls that can be delayed');
  // Most news is about the vessels that are nearest.
  const nearest = expected.slice(0, Math.max(2, Math.ceil(expected.length / 2)));
  const delayed = [1, 2].flatMap(() => nearest.splice(random.below(nearest.length), 1));
  const calls = scenario.calls.map((call) => {
    if (!delayed.includes(call)) return call;
    const { earliest, deadline, ...rest } = call;
    const hours = random.between(4, 12);
    return {
      ...rest,
      eta: later(call.eta, hours),
      ...(deadline && { deadline: later(deadline, hours) }),
    };
  });

  const shifts = plan.flatMap(({ cranes = [] }) => cranes).filter(({ ids }) => ids.length > 0);
  const early = shifts.sort((a, b) => Date.parse(a.from) - Date.parse(b.from)).slice(0, 10);
  const hit = early.at(random.below(early.length));
  const failure = hit ? [{ crane: hit.ids[0], from: hit.from, until: later(hit.from, 12) }] : [];
  return parseScenario({
    ...scenario,
    terminal: { ...scenario.terminal, costs: withChangeCosts(scenario) },
    calls,
    outages: [...scenario.outages, ...failure],
    previous: plan,
  });
}

function withChangeCosts({ terminal: { costs }, calls }: Scenario) {
  if (!costs || costs.perChange !== undefined) return costs;
  const hourly = calls.map((call) => {
    const { waitPerHour, latePerHour } = { ...costs, ...call.costs };
    return waitPerHour || latePerHour || 0;
  });
  const mean = hourly.reduce((sum, cost) => sum + cost, 0) / calls.length;
  const unit = Number(mean.toPrecision(1));
  const scaled = Object.entries(CHANGE_COSTS).map(([name, hours]) => [name, hours * unit]);
  return { ...Object.fromEntries(scaled), ...costs };
}
