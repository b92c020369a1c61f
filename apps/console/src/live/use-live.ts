import type { TerminalClient } from '#client';
import type {
  CallRecord,
  Change,
  Outcome,
  PlanVersion,
  Scenario,
  StoredEvent,
  TerminalStatus,
} from '#contracts';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Archive } from './archive.js';
import { isRefusal, patience } from './failures.js';
import { everyItem } from './use-pages.js';

/**
 * The stream announces versions at once. The clock, held and rejected events and tighter bounds
 * come by asking.
 */
const POLL_MS = 2500;
const PROVING_MS = 45_000;
const LISTED_EVENTS = 20;
const CALLS_A_PAGE = 500;

export interface Live {
  status?: TerminalStatus;
  /** The facts as they stand, which can be newer than the plan's own scenario. */
  scenario?: Scenario;
  /** Every call that is still to come or alongside, as it was reported. */
  records: CallRecord[];
  plan?: PlanVersion;
  /** What changed since version `from`, the last one that this page showed. */
  marks?: { from: number; changes: Change[] };
  held: StoredEvent[];
  rejected: StoredEvent[];
  planReadAt: number;
  heardAt?: number;
  failure?: unknown;
}

export const isReplanning = (status: TerminalStatus) =>
  status.configured &&
  !status.cannotPlan &&
  !status.retired &&
  status.plannedThrough < status.lastEvent;

const recordsOf = (api: TerminalClient) =>
  everyItem((cursor) => api.calls({ cursor, limit: CALLS_A_PAGE, ...patience() }));

/** A retired terminal has no present, and is shown as it was last planned. */
async function factsOf(api: TerminalClient, archive: Archive, status: TerminalStatus) {
  const { retired, version } = status;
  if (retired) return version > 0 ? archive.scenario(version) : undefined;
  return archive.learn(await api.scenario(patience()), true);
}

async function catchUp(api: TerminalClient, archive: Archive, last: Live): Promise<Live> {
  if (last.failure !== undefined) archive.forget();
  const status = await api.status(patience());
  const { version } = status;
  const live: Live = { ...last, status, heardAt: Date.now(), failure: undefined };
  const latest = async (outcome: Outcome) =>
    (await api.events({ outcome, order: 'desc', limit: LISTED_EVENTS, ...patience() })).items;
  const progress = (of?: TerminalStatus) => `${of?.version} ${of?.lastEvent} ${of?.plannedThrough}`;
  if (progress(status) !== progress(last.status)) {
    [live.scenario, live.records, live.held, live.rejected] = await Promise.all([
      status.configured ? factsOf(api, archive, status) : undefined,
      status.configured ? recordsOf(api).then((records) => archive.learnRecords(records)) : [],
      status.heldEvents > 0 ? latest('held') : [],
      status.rejectedEvents > 0 ? latest('rejected') : [],
    ]);
  }
  if (version === 0) return { ...live, plan: undefined, marks: undefined };
  if (version !== last.plan?.version) {
    const from = last.plan && last.plan.version < version ? last.plan.version : version - 1;
    live.plan = await archive.plan(version);
    live.marks = { from, changes: await archive.changes(from, version) };
    live.planReadAt = Date.now();
    if (live.plan.assignments.some(({ call }) => !archive.calls.has(call)))
      await archive.scenario(version);
  } else if (!last.plan.optimal && Date.now() - last.planReadAt < PROVING_MS) {
    const proven = await archive.plan(version, true);
    if (proven.bound !== last.plan.bound || proven.optimal) live.plan = proven;
  }
  return live;
}

async function follow(
  api: TerminalClient,
  after: number,
  onNews: () => void,
  signal: AbortSignal,
): Promise<void> {
  const versions = api.changes({ after, signal, onConnection: onNews });
  while (!(await versions.next()).done) onNews();
}

/** Keeps the page level with the daemon, through any break in between. */
export function useLive(
  api: TerminalClient,
  archive: Archive,
  onRefused: (error: unknown) => void,
): Live & { refresh: () => void } {
  const [live, setLive] = useState<Live>({ records: [], held: [], rejected: [], planReadAt: 0 });
  const refresh = useRef(() => {});

  useEffect(() => {
    let state = live;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stream: AbortController | undefined;
    let [reading, again, stopped] = [false, false, false];

    // A browser allows six connections to one host, so a tab in the background gives up its stream.
    function keepStream() {
      if (stopped || document.hidden) {
        stream?.abort();
        stream = undefined;
      } else if (!stream && state.status) {
        const mine = (stream = new AbortController());
        const release = () => (stream = stream === mine ? undefined : stream);
        follow(api, state.status.version, refresh.current, mine.signal).then(release, release);
      }
    }

    async function read() {
      again = reading;
      if (reading || stopped) return;
      reading = true;
      clearTimeout(timer);
      state = await catchUp(api, archive, state).catch((failure: unknown) => ({
        ...state,
        failure,
      }));
      reading = false;
      if (stopped) return;
      setLive(state);
      if (isRefusal(state.failure)) return onRefused(state.failure);
      keepStream();
      const replanning = state.failure === undefined && isReplanning(state.status!);
      timer = setTimeout(refresh.current, again ? 0 : replanning ? POLL_MS / 5 : POLL_MS);
    }

    refresh.current = () => void read();
    refresh.current();
    document.addEventListener('visibilitychange', refresh.current);
    return () => {
      stopped = true;
      clearTimeout(timer);
      keepStream();
      document.removeEventListener('visibilitychange', refresh.current);
    };
  }, [api]);

  return { ...live, refresh: () => refresh.current() };
}
