import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Injectable, NotFoundException } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { type EventInput, formatTime, HOUR_MS, InputError, quote, type Terminal } from '#contracts';
import { type ImportResult, loadFormats, type Problem, type Schedule } from '#formats';
import { nowOf, subjectOfCall, terminalOf } from '#planning';
import { factSource, findTerminal, findVersion, logStateOf, Store } from '#store';
import { IntakeService } from '../intake/intake.service.js';
import { readImportedCalls, saveImportedCalls } from './imported-calls.js';
import { knownCalls } from './known-calls.js';
import type { Upload } from './upload.js';

export interface ImportOptions {
  dryRun?: boolean;
  skipBadRows?: boolean;
  cancelMissing?: boolean;
  asOf?: string;
  source?: string;
  sentBy?: string;
}

interface Job extends ImportOptions {
  terminalId: string;
  upload: Upload;
  schedule: Schedule;
  asOfMs?: number;
}

const LONG_PAST_MS = 72 * HOUR_MS;

@Injectable()
export class ImportsService {
  constructor(
    private readonly store: Store,
    private readonly intake: IntakeService,
  ) {}

  /** The file is read before the terminal is locked. It is compared, sent and remembered in one transaction. */
  async import(terminalId: string, upload: Upload, options: ImportOptions): Promise<ImportResult> {
    const { LocalClock, parseMoment, readScheduleInWorker } = await loadFormats();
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
      schedule: await readScheduleInWorker({ ...upload, terminal, nowMs }),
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
}

/** The terminal as it will be once the upload's own terminal file, if there is one, is in force. */
async function standingOf(
  manager: EntityManager,
  terminalId: string,
  { terminal: uploaded }: Upload,
) {
  if (uploaded && uploaded.id !== terminalId)
    throw new InputError(
      `the terminal file is for ${quote(uploaded.id)}, not ${quote(terminalId)}`,
    );
  const row = await findTerminal(manager, terminalId);
  const configured = terminalOf(await factSource(manager, terminalId).facts(['terminal']));
  const terminal = uploaded ?? configured;
  if (!terminal) {
    throw new NotFoundException(
      `The terminal "${terminalId}" is not configured. Write a terminal file with \`fairlead init\`, and give it as --terminal.`,
    );
  }
  const plain = (given?: Terminal): unknown =>
    JSON.parse(JSON.stringify({ ...given, tide: uploaded?.tide && given?.tide }));
  const isReconfigured = !isDeepStrictEqual(plain(terminal), plain(configured));
  return {
    terminal,
    isReconfigured,
    lastEvent: row?.lastEvent ?? 0,
    version: row?.version ?? 0,
    latestTime: row && logStateOf(row).latestTime,
  };
}

async function compare(manager: EntityManager, job: Job) {
  const { differencesOf, FIELDS, isImportable } = await loadFormats();
  const { terminalId, schedule } = job;
  const { entries, window, ...layout } = schedule;
  const { terminal, isReconfigured, lastEvent, version, latestTime } = await standingOf(
    manager,
    terminalId,
    job.upload,
  );
  const etas = entries
    .flatMap(({ call }) => (call ? Date.parse(call.eta) : []))
    .sort((a, b) => a - b);
  // A replay's clock cannot go back, so its first file starts it at the first arrival and not at the present.
  const asOfMs =
    job.asOfMs ?? (terminal.clock === 'events' && latestTime === null ? etas.at(0) : undefined);
  const nowMs = asOfMs ?? Date.parse(nowOf(terminal, latestTime, Date.now()));

  const feed = {
    manager,
    terminalId,
    source: `import/${job.source ?? (schedule.format === 'dcsa' ? 'dcsa' : 'schedule')}`,
  };
  const imported = await readImportedCalls(feed, schedule, nowMs);
  const ids = new Set([...imported.keys(), ...entries.flatMap(({ id }) => id ?? [])]);
  const known = knownCalls(
    await factSource(manager, terminalId).facts([...ids].map(subjectOfCall)),
  );
  if (terminal.progress === 'assumed') {
    // The next replan will assume these berthings too. On the events clock, this very import is what moves time past them.
    for (const { call, start } of (await findVersion(manager, terminalId, version))?.plan
      .assignments ?? []) {
      if (known.has(call) && Date.parse(start) <= nowMs) known.get(call)!.isAssumedBegun = true;
    }
  }
  const differences = differencesOf(
    schedule,
    { known, imported, nowMs },
    job.cancelMissing ?? false,
  );

  const planFromMs = Math.max(
    nowMs,
    Date.parse(nowOf(terminal, latestTime ?? formatTime(nowMs), Date.now())),
  );
  const isOld =
    differences.changes.added.length > 0 && etas[etas.length >> 1] < planFromMs - LONG_PAST_MS;
  const problems = [
    ...schedule.problems,
    ...differences.problems,
    ...(isOld ? [oldScheduleWarning(planFromMs)] : []),
  ];

  const batch = randomUUID();
  const drafts = [
    ...(isReconfigured ? [{ type: 'terminal.configured', data: terminal }] : []),
    ...differences.drafts,
  ];
  const time = asOfMs === undefined ? undefined : formatTime(asOfMs);
  const result: ImportResult = {
    imported: false,
    importable: isImportable(problems, job.skipBadRows),
    ...layout,
    fields: FIELDS,
    calls: differences.calls,
    problems,
    changes: differences.changes,
    events: drafts.map(
      (draft, index) =>
        ({ source: feed.source, id: `${batch}-${index + 1}`, time, ...draft }) as EventInput,
    ),
    lastEvent,
  };
  return { result, remember: () => saveImportedCalls(feed, differences.imported) };
}

function oldScheduleWarning(nowMs: number): Problem {
  const message = `most ETAs are days before the terminal's now, ${formatTime(nowMs)}, so those calls queue from now on`;
  return {
    severity: 'warning',
    message: `${message}. To replay old schedules, use a new terminal with clock: events, and --as-of`,
  };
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
