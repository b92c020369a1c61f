import type { TerminalClient } from '#client';
import type {
  Call,
  CallRecord,
  Change,
  EventRef,
  PlanVersion,
  SailedStay,
  Scenario,
} from '#contracts';
import { callOf, eventsTitle } from '../wording/events.js';
import { EventLog } from './event-log.js';
import { orMissing, patience } from './failures.js';

const KEPT_VERSIONS = 40;
/** A title only counts the events when there are more than this, so they need not be read. */
const MOST_READ_FOR_A_TITLE = 4;

function remembered<Value>(
  cache: Map<number, Promise<Value>>,
  version: number,
  read: () => Promise<Value>,
): Promise<Value> {
  const reading = cache.get(version) ?? read();
  cache.delete(version);
  cache.set(version, reading);
  if (cache.size > KEPT_VERSIONS) cache.delete(cache.keys().next().value!);
  reading.catch(() => cache.delete(version));
  return reading;
}

/**
 * Versions that the page has read, and every call seen in them, so that a vessel that has sailed
 * keeps its name.
 */
export class Archive {
  readonly calls = new Map<string, Call>();
  readonly log: EventLog;
  /** Of calls that are in no version which the page has read. */
  private readonly otherNames = new Map<string, string | undefined>();
  private readonly plans = new Map<number, Promise<PlanVersion>>();
  private readonly scenarios = new Map<number, Promise<Scenario>>();

  constructor(private readonly api: TerminalClient) {
    this.log = new EventLog(api);
  }

  nameOf(call: string): string {
    return (this.calls.get(call)?.vessel?.name ?? this.otherNames.get(call))?.trim() || call;
  }

  eventWith(source: string, id: string) {
    return this.log.with(source, id);
  }

  /** Says what these events are, with the vessels that they are about. */
  async titleOf(refs: EventRef[]): Promise<string> {
    if (refs.length > MOST_READ_FOR_A_TITLE) return eventsTitle(refs, this);
    const events = await Promise.all(refs.map((ref) => this.log.whole(ref)));
    await this.learnNamesIn(events);
    return eventsTitle(events, this);
  }

  async learnNamesIn(events: { type: string; data?: unknown }[]): Promise<void> {
    const unnamed = events.filter(({ type }) => type !== 'call.announced');
    const calls = [...new Set(unnamed.flatMap((event) => callOf(event) ?? []))];
    const unknown = calls.filter((call) => !this.calls.has(call) && !this.otherNames.has(call));
    const ask = async (call: string) => {
      const record = await orMissing(this.api.call(call, patience()));
      this.otherNames.set(call, record?.call.vessel?.name);
    };
    await Promise.all(unknown.map(ask));
  }

  learnRecords(records: CallRecord[]): CallRecord[] {
    for (const { call } of records) this.otherNames.set(call.id, call.vessel?.name);
    return records;
  }

  learnSailed(stays: SailedStay[]): SailedStay[] {
    for (const { call, vessel } of stays) this.otherNames.set(call, vessel);
    return stays;
  }

  /**
   * Only the current facts replace what is known of a call; an old version or a preview just fills
   * gaps.
   */
  learn(scenario: Scenario, isCurrent = false): Scenario {
    for (const call of scenario.calls)
      if (isCurrent || !this.calls.has(call.id)) this.calls.set(call.id, call);
    return scenario;
  }

  /** `afresh` picks up a bound that was proven after the version was first read. */
  plan(version: number, afresh = false): Promise<PlanVersion> {
    if (afresh) this.plans.delete(version);
    return remembered(this.plans, version, () => this.api.plan({ version, ...patience() }));
  }

  scenario(version: number): Promise<Scenario> {
    return remembered(this.scenarios, version, async () =>
      this.learn(await this.api.scenario({ version, ...patience() })),
    );
  }

  /** What differs in version `to`, with the calls that it names made known. */
  async changes(from: number, to: number): Promise<Change[]> {
    if (from === to) return [];
    const { changes } = await (from === to - 1
      ? this.plan(to)
      : this.api.diff(from, to, patience()));
    for (const version of [to, from]) {
      if (version > 0 && changes.some(({ call }) => !this.calls.has(call)))
        await this.scenario(version);
    }
    return changes;
  }

  forget(): void {
    this.plans.clear();
    this.scenarios.clear();
  }
}
