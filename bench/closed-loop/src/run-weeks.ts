import {
  type Assignment,
  formatTime,
  HOUR_MS,
  type MethodName,
  parseEvent,
  parseScenario,
  type Terminal,
} from '#contracts';
import { Replay } from '#daemon';
import type { SolverPool } from '#solver';
import {
  calmFigures,
  costAlone,
  costFigures,
  craneFigures,
  type Figures,
  OFF_POSITION_PER_100_M,
  type Publication,
} from './figures.js';
import { Quayside, type Report } from './quayside.js';
import { START_MS, type Traffic } from './traffic.js';

/** A vessel that has not sailed this long after the last arrival never will. */
const GIVE_UP_MS = 14 * 24 * HOUR_MS;

export interface Search {
  method: MethodName;
  timeLimitSeconds: number;
  iterations?: number;
}

/** Works the quay on the daemon's own plans until every vessel has sailed. */
export async function runWeeks(
  pool: SolverPool,
  terminal: Terminal,
  traffic: Traffic,
  search: Search,
): Promise<Figures> {
  const quayside = new Quayside(traffic, terminal);
  const publications: Publication[] = [];
  let plan = new Map<string, Assignment>();
  let reports: Report[] = [{ type: 'terminal.configured', data: terminal }];
  let nowMs = START_MS;
  const replay = new Replay(pool, {
    terminalId: terminal.id,
    solve: { ...search, seed: 1 },
    onVersion({ plan: { assignments }, changes }) {
      plan = new Map(assignments.map((assignment) => [assignment.call, assignment]));
      publications.push({ atMs: nowMs, changes, withNews: callsWithNews(reports) });
    },
    onSolverFailure(error) {
      throw error;
    },
  });

  const lastMs = Math.max(...traffic.calls.map(({ arrivalMs }) => arrivalMs)) + GIVE_UP_MS;
  for (; !quayside.isEmptyForGood; nowMs += quayside.slotMs, reports = []) {
    const time = formatTime(nowMs);
    if (nowMs > lastMs) throw new Error(`some vessel has still not sailed at ${time}`);
    reports.push(...quayside.beginSlot(nowMs, plan));
    const events = reports.map((report, at) =>
      parseEvent({ id: `${time}-${at}`, time, ...report }),
    );
    if (events.length > 0) await replay.send(events);
    const [refusal] = replay.rejected;
    if (refusal) throw new Error(`a report at ${time} was refused: ${refusal.reason}`);
    quayside.workSlot(nowMs, plan);
  }

  const stays = [...quayside.stays.values()];
  return {
    ...costFigures(terminal, stays),
    ...calmFigures(publications, stays),
    ...craneFigures(terminal, stays),
    replans: replay.replans,
    searches: replay.searches,
  };
}

/** A count of moves is routine, and no reason for a vessel to expect a new place or start. */
function callsWithNews(reports: Report[]) {
  const news = reports.filter(({ type }) => type !== 'work.reported');
  return new Set(news.map(({ data }) => data.call ?? data.id));
}

/** The best plan that the search finds when it knows every arrival, pace and stoppage at once. */
export async function withHindsight(
  pool: SolverPool,
  terminal: Terminal,
  { calls, stoppages }: Traffic,
  timeLimitSeconds: number,
): Promise<Figures> {
  const periods = stoppages.map(({ id, crane, fromMs, untilMs }) => ({
    id,
    crane,
    from: formatTime(fromMs),
    until: formatTime(untilMs),
  }));
  const scenario = parseScenario({
    now: formatTime(START_MS),
    terminal: { ...terminal, costs: { offPositionPer100M: OFF_POSITION_PER_100_M } },
    calls: calls.map(({ announced, arrivalMs, pace }) => ({
      ...announced,
      eta: formatTime(arrivalMs),
      work: { ...announced.work, movesPerCraneHour: terminal.movesPerCraneHour * pace },
    })),
    outages: periods.filter(({ crane }) => crane),
    limits: periods.flatMap(({ crane, ...wind }) =>
      crane ? [] : { ...wind, on: 'cranes', count: 0 },
    ),
  });
  const { cost, unplaced } = await pool.solve(scenario, { timeLimitSeconds, seed: 1 });
  if (unplaced.length > 0) throw new Error(`with hindsight, ${unplaced[0].call} has no place`);
  return { avoidableCost: cost.total - costAlone(terminal, calls) };
}
