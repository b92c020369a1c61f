import type { AnnouncedCall, Terminal } from '#contracts';
import { LocalClock } from '../cells/local-time.js';
import { readDcsaListings } from '../dcsa/dcsa-file.js';
import { openFile } from '../table/file-kind.js';
import { naming } from '../text/read-bytes.js';
import { buildEntries, type Entry } from './build-entries.js';
import { type EtaWindow, etaWindow } from './eta-window.js';
import type { ValidMapping } from './mapping.js';
import { type Problem, Problems } from './problems.js';
import { type Listed, type Reading, readListings } from './read-listings.js';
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
  format: 'csv' | 'xlsx' | 'dcsa';
  encoding?: string;
  timeZone: string;
  window: EtaWindow;
  entries: Entry[];
  problems: Problem[];
}

/** Reads a spreadsheet or a DCSA file. It throws InputError only if the file cannot be opened as a table at all. */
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

  const opened = openFile(file, mapping.encoding);
  if (
    'encoding' in opened &&
    !mapping.encoding &&
    !/^(utf|windows-1252|euc-kr)/.test(opened.encoding)
  ) {
    problems.warn(
      `the encoding is a guess, ${opened.encoding}. If names look wrong, give --encoding`,
      { option: 'encoding' },
    );
  }
  const listed =
    opened.kind === 'json'
      ? await readDcsaListings(opened.text, reading)
      : readListings(opened, reading);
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
    format: ({ workbook: 'xlsx', table: 'csv', json: 'dcsa' } as const)[opened.kind],
    ...('encoding' in opened && { encoding: opened.encoding }),
    timeZone: clock.name,
    window: reading.window,
    ...layout,
    entries,
    problems: problems.list(),
  };
}

export function callsOf({ entries }: Pick<Schedule, 'entries'>): AnnouncedCall[] {
  return entries.flatMap(({ call }) => call ?? []);
}
