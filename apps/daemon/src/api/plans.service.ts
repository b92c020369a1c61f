import { Injectable, NotFoundException } from '@nestjs/common';
import { formatTime, type PlanVersion, type Scenario, terminalIdSchema } from '#contracts';
import {
  describeVersion,
  findTerminal,
  findVersion,
  Store,
  type TerminalRow,
  versionInForce,
  type VersionRow,
} from '#store';

/** Reads terminals and versions, and says what is missing when one is not there. */
@Injectable()
export class PlansService {
  constructor(private readonly store: Store) {}

  async terminal(id: string): Promise<TerminalRow> {
    const row =
      terminalIdSchema.safeParse(id).success && (await findTerminal(this.store.manager, id));
    if (!row || row.lastEvent === 0)
      throw new NotFoundException(
        `There is no terminal ${JSON.stringify(id)}. Send it a terminal.configured event first.`,
      );
    return row;
  }

  /** The current one by default. */
  async row(terminalId: string, version?: number): Promise<VersionRow> {
    const { version: latest, settings } = await this.terminal(terminalId);
    if (latest === 0) {
      const why = settings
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
