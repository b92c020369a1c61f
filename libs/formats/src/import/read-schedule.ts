import type { AnnouncedCall, Terminal } from '#contracts';
import { LocalClock } from '../cells/local-time.js';
import { readDcsaListings } from '../dcsa/dcsa-file.js';
import { readIftsaiListings } from '../edifact/iftsai.js';
import { openTableFile } from '../schedule/find-table.js';
import type { OpenedFile } from '../table/open-file.js';
import type { Book } from '../table/sheet.js';
import { naming } from '../text/read-bytes.js';
import { buildEntries } from './build-entries.js';
import type { Entry } from './entry.js';
import { type EtaWindow, etaWindow } from '../schedule/eta-window.js';
import type { ValidMapping } from '../schedule/mapping.js';
import { type Problem, Problems } from '../schedule/problems.js';
import { type Listed, type Reading, readListings } from '../schedule/read-listings.js';
import { VesselList } from './vessel-list.js';

export interface ScheduleRequest {
  file: Uint8Array;
  vessels?: Uint8Array;
  mapping?: ValidMapping;
  /** Gives the time zone, and the places that a row may prefer. */
  terminal?: Terminal;
  /** Gives a year to dates without one. */
  nowMs: number;
}

export interface Schedule extends Omit<Listed, 'listings'> {
  format: Book['format'] | 'dcsa' | 'iftsai';
  encoding?: string;
  timeZone: string;
  window: EtaWindow;
  entries: Entry[];
  problems: Problem[];
}

/**
 * Reads a spreadsheet, a DCSA file or an IFTSAI message. It throws InputError only if the file
 * cannot be opened as a table at all.
 */
export async function readSchedule({
  file,
  vessels,
  mapping = {},
  terminal,
  nowMs,
}: ScheduleRequest): Promise<Schedule> {
  const zone = mapping.timeZone ?? terminal?.timeZone;
  const clock = new LocalClock(zone ?? 'UTC');
  const problems = new Problems();
  const reading: Reading = {
    mapping,
    local: { clock, isAssumed: zone === undefined, nowMs },
    window: etaWindow(mapping, clock),
    problems,
  };

  const opened = openTableFile(file, mapping, problems);
  const listed = await listingsOf(opened, reading);
  const vesselList =
    vessels && (await naming('the vessel list', () => new VesselList(vessels, reading, problems)));
  const entries = buildEntries(listed, { ...reading, terminal, vessels: vesselList });
  if (entries.length === 0 && problems.list().every(({ severity }) => severity === 'warning')) {
    problems.warn(
      listed.filteredOut > 0
        ? `the filter leaves none of the ${listed.filteredOut} calls`
        : 'the file lists no calls',
    );
  }

  const { listings, ...layout } = listed;
  return {
    ...('encoding' in opened && { encoding: opened.encoding }),
    timeZone: clock.name,
    window: reading.window,
    ...layout,
    entries,
    problems: problems.list(),
  };
}

async function listingsOf(
  file: OpenedFile,
  reading: Reading,
): Promise<Listed & Pick<Schedule, 'format'>> {
  if (file.kind === 'json')
    return { format: 'dcsa', ...(await readDcsaListings(file.text, reading)) };
  if (file.kind === 'edifact')
    return { format: 'iftsai', ...readIftsaiListings(file.text, reading) };
  return readListings(file, reading);
}

export function callsOf({ entries }: Pick<Schedule, 'entries'>): AnnouncedCall[] {
  return entries.flatMap(({ call }) => call ?? []);
}
