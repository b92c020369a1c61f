import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { NotFoundException } from '@nestjs/common';
import { type EventInput, formatTime, HOUR_MS, InputError, quote, type Terminal } from '#contracts';
import {
  type ImportedCall,
  type ImportResult,
  loadFormats,
  type Problem,
  type Schedule,
} from '#formats';
import { nowOf, subjectOfCall, terminalOf } from '#planning';
import {
  factSource,
  findTerminal,
  findVersion,
  logStateOf,
  type Manager,
  readImportedCalls,
  retractedImportEvents,
  saveImportedCalls,
} from '#store';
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

/** A file whose calls were due this long ago is probably an old one. */
const LONG_PAST_MS = 72 * HOUR_MS;
/** A call this much older than both now and the file is history, unless the file names it. */
const LOOK_BACK_MS = 90 * 24 * HOUR_MS;

/** The terminal as it will be once the upload's own terminal file, if there is one, is in force. */
export async function standingOf(
  manager: Manager,
  terminalId: string,
  { terminal: uploaded }: Pick<Upload, 'terminal'>,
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

/**
 * What a file would change, and a function that stores it for the next file to be compared with.
 */
export async function compare(manager: Manager, job: Job) {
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
  // A replay's clock cannot go back, so its first file starts it at the first arrival and not at
  // the present.
  const asOfMs =
    job.asOfMs ?? (terminal.clock === 'events' && latestTime === null ? etas.at(0) : undefined);
  const nowMs = asOfMs ?? Date.parse(nowOf(terminal, latestTime, Date.now()));

  const isMessage = schedule.format === 'dcsa' || schedule.format === 'iftsai';
  const feed = {
    terminal: terminalId,
    source: `import/${job.source ?? (isMessage ? schedule.format : 'schedule')}`,
  };
  const calls = entries.flatMap(({ id }) => id ?? []);
  const since = new Date(Math.min(nowMs, etas.at(0) ?? nowMs) - LOOK_BACK_MS);
  const imported = await readImportedCalls<ImportedCall>(manager, feed, { since, calls });
  const retracted = await retractedImportEvents(manager, feed);
  const ids = new Set([...imported.keys(), ...calls]);
  const known = knownCalls(
    await factSource(manager, terminalId).facts([...ids].map(subjectOfCall)),
    terminal,
  );
  if (terminal.progress === 'assumed') {
    // The next replan will assume these berthings too. On the events clock, this very import is
    // what moves time past them.
    for (const { call, start } of (await findVersion(manager, terminalId, version))?.plan
      .assignments ?? []) {
      if (known.has(call) && Date.parse(start) <= nowMs) known.get(call)!.isAssumedBegun = true;
    }
  }
  const batch = randomUUID();
  const ledger = { known, imported, retracted, nowMs };
  const differences = differencesOf(schedule, ledger, { batch, cancelMissing: job.cancelMissing });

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

  const drafts = [
    ...(isReconfigured ? [{ id: `${batch}-0`, type: 'terminal.configured', data: terminal }] : []),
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
    revisions: differences.revisions,
    batch,
    events: drafts.map((draft) => ({ source: feed.source, time, ...draft }) as EventInput),
    lastEvent,
  };
  return { result, remember: () => saveImportedCalls(manager, feed, differences.imported) };
}

function oldScheduleWarning(nowMs: number): Problem {
  const message = `most ETAs are days before the terminal's now, ${formatTime(nowMs)}, so those calls queue from now on`;
  return {
    severity: 'warning',
    message: `${message}. To replay old schedules, use a new terminal with clock: events, and --as-of`,
  };
}
