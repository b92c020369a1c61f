import type { TerminalClient } from '#client';
import type { Call, Change, PlanVersion, Scenario } from '#contracts';
import { patience } from './failures.js';

const KEPT_VERSIONS = 40;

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

/** Versions that the page has read, and every call seen in them, so that a vessel that has sailed keeps its name. */
export class Archive {
  readonly calls = new Map<string, Call>();
  private readonly plans = new Map<number, Promise<PlanVersion>>();
  private readonly scenarios = new Map<number, Promise<Scenario>>();

  constructor(private readonly api: TerminalClient) {}

  nameOf(call: string): string {
    return this.calls.get(call)?.vessel?.name?.trim() || call;
  }

  /** Only the current facts replace what is known of a call; an old version or a preview just fills gaps. */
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
