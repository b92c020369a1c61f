import { Injectable, NotFoundException } from '@nestjs/common';
import {
  type Change,
  type Diff,
  formatTime,
  HOUR_MS,
  InputError,
  type PlanVersion,
  type Scenario,
  type Terminal,
  terminalIdSchema,
} from '#contracts';
import { terminalOf } from '#planning';
import {
  changesOf,
  describeVersion,
  effectiveEvents,
  factSource,
  findTerminal,
  findVersion,
  type Manager,
  Store,
  terminalNow,
  type TerminalRow,
  versionInForce,
  type VersionRow,
} from '#store';
import type { PeriodQuery } from '../http/index.js';
import { Workers } from '../workers/workers.js';
import type * as explainJobs from './explain-jobs.js';

const EXPLAIN_JOBS = new URL('./explain-jobs.js', import.meta.url);
const WEEK_MS = 7 * 24 * HOUR_MS;

/** Reads terminals and versions, and says what is missing when one is not there. */
@Injectable()
export class PlansService {
  constructor(
    private readonly store: Store,
    private readonly workers: Workers,
  ) {}

  async terminal(id: string): Promise<TerminalRow> {
    const row =
      terminalIdSchema.safeParse(id).success && (await findTerminal(this.store.manager, id));
    if (!row || row.lastEvent === 0)
      throw new NotFoundException(
        `There is no terminal ${JSON.stringify(id)}. Send it a terminal.configured event first.`,
      );
    return row;
  }

  async settings(terminalId: string): Promise<Terminal> {
    const { id } = await this.terminal(terminalId);
    const terminal = terminalOf(await factSource(this.store.manager, id).facts(['terminal']));
    if (!terminal)
      throw new NotFoundException(
        `The terminal "${id}" is not configured. Send it a terminal.configured event first.`,
      );
    return terminal;
  }

  /** In epoch milliseconds. By default, the week up to the terminal's now, which it includes. */
  async period(terminalId: string, given: PeriodQuery): Promise<{ from: number; until: number }> {
    const now = Date.parse(terminalNow(await this.terminal(terminalId)));
    const until = given.until ? Date.parse(given.until) : now + 1000;
    const from = given.from ? Date.parse(given.from) : until - WEEK_MS;
    if (from < until) return { from, until };
    const message = `must be before until, ${formatTime(until)}, not ${given.from}`;
    throw new InputError([{ path: 'from', message }]);
  }

  /** The current one by default. */
  async row(terminalId: string, version?: number): Promise<VersionRow> {
    const { version: latest, settings } = await this.terminal(terminalId);
    if (latest === 0) {
      const why = settings?.timeZone
        ? 'It gets one once a call is within its horizon.'
        : 'Send it a terminal.configured event first.';
      throw new NotFoundException(`The terminal "${terminalId}" has no plan yet. ${why}`);
    }
    const wanted = version ?? latest;
    const row = wanted <= latest && (await findVersion(this.store.manager, terminalId, wanted));
    if (!row)
      throw new NotFoundException(
        `The terminal "${terminalId}" has no version ${wanted}. Its versions are 1 to ${latest}.`,
      );
    return row;
  }

  async version(terminalId: string, version?: number): Promise<PlanVersion> {
    return describeVersion(this.store.manager, await this.row(terminalId, version));
  }

  async scenario(terminalId: string, version?: number): Promise<Scenario> {
    return (await this.row(terminalId, version)).scenario;
  }

  /** Version 0 is the empty plan. By default, up to the current one. */
  async diff(terminal: string, from: number, to?: number): Promise<Diff> {
    const after = await this.row(terminal, to);
    const before = from === 0 ? undefined : await this.row(terminal, from);
    const changes = await this.changesBetween(this.store.manager, before, after);
    return { terminal, from, to: after.version, changes };
  }

  /** From one version to the next, they are the changes that were published. */
  async changesBetween(
    manager: Manager,
    before: VersionRow | undefined,
    after: VersionRow,
    seconds?: number,
  ): Promise<Change[]> {
    const { terminal, version, throughEvent } = after;
    if (before?.version === version) return [];
    if ((before?.version ?? 0) === version - 1)
      return (await changesOf(manager, terminal, version)).map(({ change }) => change);
    const since = before?.throughEvent ?? 0;
    const events = await effectiveEvents(manager, terminal, since, throughEvent);
    // Work with a deadline of its own does not queue behind readers' diffs.
    const lane = `${seconds ? 'urgent diff' : 'diff'} ${terminal}`;
    const jobs = this.workers.of<typeof explainJobs>(EXPLAIN_JOBS, { lane, seconds });
    return jobs.explainChanges(
      before,
      after,
      events.flatMap(({ logged }) => logged ?? []),
    );
  }

  async inForceAt(terminalId: string, at: Date): Promise<PlanVersion> {
    const { id } = await this.terminal(terminalId);
    const version = await versionInForce(this.store.manager, id, at);
    if (version) return this.version(id, version);
    const since = formatTime((await this.row(id, 1)).inForceFrom.getTime());
    throw new NotFoundException(
      `The terminal "${id}" had no plan at ${formatTime(at.getTime())}. Its first came into force at ${since}.`,
    );
  }

  /** Oldest first, one in memory at a time. */
  async *everyVersion(terminalId: string): AsyncGenerator<PlanVersion> {
    const { version: latest } = await this.terminal(terminalId);
    for (let version = 1; version <= latest; version++) {
      yield describeVersion(
        this.store.manager,
        (await findVersion(this.store.manager, terminalId, version))!,
      );
    }
  }
}
