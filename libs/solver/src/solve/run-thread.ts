import type { MethodName, Plan, PreviousAssignment, Scenario } from '#contracts';
import { polish } from '../plan/polish.js';
import { toPlan } from '../plan/to-plan.js';
import { whyUnsupported } from '../problem/rules.js';
import { Merger } from '../schedule/merger.js';
import { prepare } from '../start/prepare.js';
import { givenPlan, repair } from '../start/repair.js';
import { Budget, monotonicMs, type StopRule } from '../run/budget.js';
import type { Exchange } from '../run/exchange.js';
import { Incumbent, type Progress } from '../run/incumbent.js';
import type { Run } from '../run/method.js';
import { loadMethod } from './methods.js';
import { Random } from '../random/random.js';
import { UnsupportedScenarioError } from './unsupported-scenario-error.js';

export interface SolveOptions {
  /** `auto` by default. */
  method?: MethodName;
  /** 1 by default, or none if `iterations` is given. */
  timeLimitSeconds?: number;
  /** For each thread. On one thread, the same seed and iterations give the same plan. */
  iterations?: number;
  seed?: number;
  /**
   * A plan to start from, if that is not the scenario's previous one. Change costs still count from
   * the previous.
   */
  warmStart?: PreviousAssignment[];
  untilProven?: boolean;
  settings?: Run['settings'];
  /** Called from time to time, and with each better plan or bound. */
  onProgress?: (progress: Progress) => void;
}

/** One thread's share of a solve. It can be sent to a worker. */
export interface Job {
  scenario: Scenario;
  method: MethodName;
  seed: number;
  rule: StopRule;
  warmStart?: PreviousAssignment[];
  untilProven: boolean;
  settings: Run['settings'];
  thread: number;
  threads: number;
}

export type ThreadFigures = Pick<Run, 'details'> & { iterations: number };

/**
 * Writing the plan out takes up to this share of the time that reading the problem in took, and
 * that much is kept for it.
 */
const RESERVE_SHARE = 0.9;
const LEAST_RESERVE_MS = 5;

export function jobOf(scenario: Scenario, options: SolveOptions, startedMs: number): Job {
  const {
    method = 'auto',
    seed = 1,
    iterations,
    warmStart,
    untilProven = false,
    settings = {},
  } = options;
  const limitMs = (options.timeLimitSeconds ?? (iterations === undefined ? 1 : Infinity)) * 1000;
  const rule = {
    startedMs,
    deadlineMs: startedMs + limitMs,
    maxIterations: iterations ?? Infinity,
  };
  return { scenario, method, seed, rule, warmStart, untilProven, settings, thread: 0, threads: 1 };
}

export interface FinishedThread extends ThreadFigures {
  /** Writes out the best solution of all threads, once they have all finished. */
  plan(figures: ThreadFigures[]): Plan;
}

export async function runThread(
  job: Job,
  exchange: Exchange,
  memory: Run['memory'],
  report: (progress: Progress) => void,
  nowMs = monotonicMs,
): Promise<FinishedThread> {
  const { thread, threads, untilProven, settings, seed } = job;
  const method = await loadMethod(job.method);
  const preparingMs = nowMs();
  const prepared = prepare(job.scenario, job.warmStart);
  const reserveMs = LEAST_RESERVE_MS + RESERVE_SHARE * (nowMs() - preparingMs);
  const { problem } = prepared;
  const unsupported =
    whyUnsupported(problem, method.supports) ?? method.unsupported?.(problem, settings);
  if (unsupported)
    throw new UnsupportedScenarioError(
      `${job.method} cannot handle this scenario: ${unsupported}. The method auto can.`,
    );

  const given = givenPlan(problem, job.warmStart);
  const start = method.start?.(prepared) ?? repair(prepared, given);
  const deadlineMs = job.rule.deadlineMs - reserveMs;
  const budget = new Budget({ ...job.rule, deadlineMs }, () => exchange.stopped, nowMs);
  const incumbent = new Incumbent(
    start,
    exchange,
    () => budget.elapsedSeconds(),
    report,
    method.merges ?? false,
  );
  const details = {};
  const random = new Random(seed, thread);
  const run = {
    problem,
    prepared,
    start,
    random,
    budget,
    incumbent,
    thread,
    threads,
    untilProven,
    settings,
    memory,
    details,
  };
  const chosen = budget.isSpent() ? undefined : await method.search(run);

  const plan = (figures: ThreadFigures[]): Plan => {
    incumbent.refresh();
    const result = chosen ?? incumbent.best.clone();
    // A part of the plan that is no better than it was stays as it was.
    if (method.merges) new Merger(problem).improve(result, start, true);
    const allDetails = Object.assign(
      {},
      ...figures.map((own) => own.details).reverse(),
    ) as Run['details'];
    const written = toPlan(
      prepared,
      polish(prepared, result, start),
      incumbent.boundFor(result),
      {
        method: job.method,
        seed,
        seconds: 0,
        iterations: figures.reduce((sum, { iterations }) => sum + iterations, 0),
        secondsToBest: Number(exchange.secondsToBest.toFixed(4)),
        ...(Object.keys(allDetails).length > 0 && { details: allDetails }),
      },
      given.map((own, index) => own ?? problem.calls[index].previous),
    );
    written.solver.seconds = Number(budget.elapsedSeconds().toFixed(4));
    return written;
  };
  return { iterations: budget.iterations, details, plan };
}
