import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type EventInput, InputError, quote } from '#contracts';
import { type ImportResult, loadFormats, type TideResult } from '#formats';
import { nowOf } from '#planning';
import { Store } from '#store';
import { IntakeService } from '../intake/intake.service.js';
import { compare, type ImportOptions, standingOf } from './compare-import.js';
import type { TideUpload, Upload } from './upload.js';

@Injectable()
export class ImportsService {
  constructor(
    private readonly store: Store,
    private readonly intake: IntakeService,
  ) {}

  /**
   * The file is read before the terminal is locked. It is compared, sent and remembered in one
   * transaction.
   */
  async import(terminalId: string, upload: Upload, options: ImportOptions): Promise<ImportResult> {
    const { LocalClock, parseMoment, readInWorker } = await loadFormats();
    const { terminal, latestTime } = await standingOf(this.store.manager, terminalId, upload);
    const clock = new LocalClock(upload.mapping.timeZone ?? terminal.timeZone);
    const asOfMs =
      options.asOf === undefined ? undefined : parseMoment(options.asOf, 'asOf', clock);
    const nowMs = asOfMs ?? Date.parse(nowOf(terminal, latestTime, Date.now()));
    const job = {
      ...options,
      terminalId,
      upload,
      asOfMs,
      schedule: await readInWorker('readSchedule', { ...upload, terminal, nowMs }),
    };

    if (options.dryRun) return (await compare(this.store.manager, job)).result;
    return this.intake.transact(terminalId, async (transaction) => {
      const { result, remember } = await compare(transaction.manager, job);
      if (!result.importable) return result;
      if (result.events.length > 0)
        await transaction
          .append(result.events, options)
          .catch((error) => blameCalls(error, result.events));
      await remember();
      return { ...result, imported: true, lastEvent: transaction.lastEvent };
    });
  }

  async importTide(
    terminalId: string,
    upload: TideUpload,
    options: ImportOptions,
  ): Promise<TideResult> {
    const { readInWorker } = await loadFormats();
    // A terminal is set up with its tides, so they can be worked out before it exists.
    const standing = options.dryRun
      ? undefined
      : await standingOf(this.store.manager, terminalId, {});
    const now = standing && nowOf(standing.terminal, standing.latestTime, Date.now());
    const nowMs = now === undefined ? Date.now() : Date.parse(now);
    const result = await readInWorker('readTideTable', { ...upload, nowMs });
    if (options.dryRun || !result.tide) return result;
    const event = {
      source: 'import/tide',
      id: `${randomUUID()}-1`,
      type: 'tide.updated',
      data: result.tide,
    };
    await this.intake.transact(terminalId, (transaction) => transaction.append([event], options));
    return { ...result, imported: true };
  }
}

/** The user never saw these events, so a fault in one names its call. */
function blameCalls(error: unknown, events: EventInput[]): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.faults.slice(0, 20).map(({ path, message }) => {
      const [, index, field] = /^\[(\d+)\]\.?(?:data\.)?(.*)$/.exec(path) ?? [];
      const { id, call = id } = (events[Number(index)]?.data ?? {}) as {
        id?: string;
        call?: string;
      };
      return {
        path:
          field === 'time' ? 'asOf' : call === undefined ? path : `${quote(call)} ${field}`.trim(),
        message,
      };
    }),
  );
}
