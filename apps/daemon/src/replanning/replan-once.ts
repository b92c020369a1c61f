import {
  type Change,
  type Figures,
  type MethodName,
  type Plan,
  type PreviousAssignment,
  refuseIfTooLarge,
} from '#contracts';
import type { LoggedEvent, Situation, Solved } from '#planning';
import type { Remote } from '../workers/workers.js';
import type * as replanJobs from './jobs/index.js';
import type { Answer } from './jobs/review.js';
import type { News } from './news.js';
import { withReportWarnings } from './warnings.js';

/** The jobs of a replan, whether they run in a worker thread or in this one. */
export type Jobs = Remote<typeof replanJobs> | typeof replanJobs;

export interface ReplanInput {
  situation: Situation;
  published?: Answer;
  news: News;
  /** The last replan had this very problem. */
  isSameProblem: boolean;
  /** The published plan is not to be carried on, however little has happened. */
  owesSearch?: boolean;
  /** In place of the terminal's own. */
  method?: MethodName;
  suggested?: PreviousAssignment[];
}

/** A plan, with what it changes and why. */
export interface Revision {
  plan: Plan;
  changes: Change[];
  figures: Figures;
}

/**
 * How a replan came by its plan: the published one `holds`; or was `repaired` where time has
 * overtaken it; a planner has `adopted` one; an undo has `restored` one; or it was `searched` for.
 */
export type Way = 'holds' | 'repaired' | 'adopted' | 'restored' | 'searched';

/** Without a plan, the published one stands untouched. */
export interface Decision {
  way: Way;
  plan?: Plan;
}

export type Search = (warmStart?: PreviousAssignment[]) => Promise<Plan>;

/** One replan, for the daemon, a what-if and a replay alike. It needs no server. */
export async function replanOnce(
  input: ReplanInput,
  jobs: Jobs,
  search: Search,
): Promise<Decision> {
  const decision = await replanWithoutSearch(input, jobs);
  if (decision) return decision;
  const { situation, news, suggested } = input;
  const others = [suggested, news.beforeRetracted?.solved.plan.assignments].filter(
    (plan) => !!plan,
  );
  const start =
    others.length > 0
      ? await attempt(() => jobs.cheapestStart(situation.scenario, others))
      : undefined;
  return {
    way: 'searched',
    plan: withReportWarnings(await search(start?.assignments), situation),
  };
}

/** The first part of `replanOnce`. It gives nothing if a search is needed. */
export async function replanWithoutSearch(
  input: ReplanInput,
  jobs: Jobs,
): Promise<Decision | undefined> {
  const { situation, published, news, isSameProblem } = input;
  const { scenario } = situation;
  const { method = scenario.terminal.replan.method } = input;
  refuseIfTooLarge(scenario);
  const decide = (way: Way, plan: Plan, madeBy: string = way): Decision => ({
    way,
    plan: withReportWarnings({ ...plan, solver: { ...plan.solver, method: madeBy } }, situation),
  });

  if (news.adopted) return decide('adopted', await jobs.adopt(scenario, news.adopted));

  const earlier = news.beforeRetracted;
  // Retracting an old report that no longer counts is no reason to go back to the plan of its day.
  if (earlier && (!isSameProblem || earlier.undoesAdoption || earlier.reports.length === 0)) {
    const restored = await attempt(() => jobs.carryOn(scenario, earlier, { isPublished: false }));
    if (restored) return decide('restored', restored.plan);
  }

  if (isSameProblem) return { way: 'holds' };
  if (!published || input.owesSearch || news.isFlood) return undefined;
  if (news.reports.length > 0 && isMadeAfresh(published.plan, method)) return undefined;
  const { reports } = news;
  const kept = await attempt(() =>
    jobs.carryOn(scenario, { solved: published, reports }, { isPublished: true }),
  );
  const madeBy = isChosen(published.plan) ? published.plan.solver.method : 'repair';
  return kept && decide(kept.holds ? 'holds' : 'repaired', kept.plan, madeBy);
}

/** A planner has asked for this plan, so only news may change it. */
export const isChosen = ({ solver }: Plan) => ['adopted', 'restored'].includes(solver.method);

/**
 * First come, first served follows every report, and a fallback is replaced at the first chance.
 */
function isMadeAfresh(plan: Plan, method: MethodName): boolean {
  return (
    (method === 'fcfs' && !isChosen(plan)) ||
    plan.warnings.some(({ code }) => code === 'solver-fallback')
  );
}

/** For a step that a replan can do without. The daemon's worker threads log each failure. */
async function attempt<T>(job: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await job();
  } catch {
    return undefined;
  }
}

/** Gives nothing when subscribers would see no difference. */
export async function revisionOf(
  jobs: Jobs,
  before: Solved | undefined,
  after: Answer,
  events: LoggedEvent[],
): Promise<Revision | undefined> {
  const { changes, isNew } = await jobs.changesOf(before, after, events);
  if (!isNew) return undefined;
  return { plan: after.plan, changes, figures: await figuresOf(jobs, after, changes) };
}

/** The saving over first come, first served is only a figure, so a plan can go out without it. */
export async function figuresOf(jobs: Jobs, answer: Answer, changes: Change[]): Promise<Figures> {
  return (
    (await attempt(() => jobs.figuresWithBaseline(answer, changes))) ??
    jobs.figuresWithoutBaseline(answer, changes)
  );
}
