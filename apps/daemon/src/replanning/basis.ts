import { type Fact, firstSlotOf, type Situation } from '#planning';
import {
  digest,
  findSuggestion,
  findTerminal,
  findVersion,
  liveFacts,
  type Manager,
  type Store,
  type SuggestionRow,
  terminalNow,
  type TerminalRow,
  type VersionRow,
} from '#store';
import { type History, readNews } from './news.js';
import type { ReplanInput } from './replan-once.js';
import type { ThreadedJobs } from './threaded-jobs.js';

/** What the database holds of a terminal's present. */
export interface Stored {
  terminal: TerminalRow;
  facts: Fact[];
  published?: VersionRow;
  suggested?: SuggestionRow;
}

/** Everything that a replan starts from, as it was at one instant. */
export interface Basis extends Stored {
  /** There is none for a terminal that is not configured, or is retired. */
  situation?: Situation;
}

/** Call it inside a snapshot, for a terminal that exists. */
export async function readStored(manager: Manager, terminalId: string): Promise<Stored> {
  const terminal = (await findTerminal(manager, terminalId))!;
  return {
    terminal,
    facts: await liveFacts(manager, terminalId),
    published: (await findVersion(manager, terminalId, terminal.version)) ?? undefined,
    suggested: await findSuggestion(manager, terminal),
  };
}

export async function readBasis(
  store: Store,
  jobs: ThreadedJobs,
  terminalId: string,
): Promise<Basis> {
  const stored = await store.snapshot((manager) => readStored(manager, terminalId));
  const { terminal, facts, published } = stored;
  const situation = await jobs.situationOf({ facts, now: terminalNow(terminal), published });
  return { ...stored, situation };
}

/**
 * The same for two situations that differ only in the plan before, or in the moment within a slot.
 */
export function problemDigest({ scenario, warnings }: Situation): Buffer {
  // Fields are left out by name, so that one which is added to the scenario is covered.
  const { now, previous, ...problem } = scenario;
  return digest([firstSlotOf(scenario).from, problem, warnings]);
}

/** There is none for a terminal that is not configured, or is retired. */
export async function replanInput(
  { terminal: { plannedThrough, plannedDigest }, facts, published, suggested }: Stored,
  { now, history, jobs }: { now: string; history: History; jobs: ThreadedJobs },
): Promise<ReplanInput | undefined> {
  const throughVersion = published?.throughEvent ?? 0;
  const news = await readNews(history, { plannedThrough, throughVersion });
  const situation = await jobs.situationOf({
    facts,
    now,
    published,
    goingBackTo: news.goingBackTo,
  });
  if (!situation) return undefined;
  const isSameProblem = plannedDigest?.equals(problemDigest(situation)) ?? false;
  return { situation, published, news, isSameProblem, suggested: suggested?.plan.assignments };
}
