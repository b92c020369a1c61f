import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '#contracts';
import {
  FILE_LIMITS,
  loadFormats,
  naming,
  readBytes,
  type TideOptions,
  type TideResult,
} from '#formats';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { previewOfRefusal, refusalOf, showProblems } from '../schedule-report.js';
import { countLabel, numberLabel, printJson, printLines, tableLines } from '#printing';

interface Options extends ClientOptions, Omit<TideOptions, 'depthM' | 'underKeelM'> {
  depth: number;
  underKeel: number;
  dryRun?: boolean;
}

const SHOWN_WINDOWS = 12;

const HELP = `
Examples:
  fairlead tide tides.xlsx --depth 13.5 --under-keel 1 --time-zone Europe/London --dry-run
  fairlead tide noaa.json --depth 14 --under-keel 1.2 --time-zone UTC --unit ft`;

export function register(program: Command): void {
  const command = program
    .command('tide')
    .summary('work out the tidal windows from a tide table, and send them')
    .description(
      'Reads high and low waters, or heights by the hour, and replaces the windows of the terminal.',
    )
    .argument('<file>', "a spreadsheet, CSV or NOAA's JSON; - for standard input")
    .requiredOption('--depth <metres>', "of the channel, below the table's datum", metres)
    .requiredOption('--under-keel <metres>', 'the clearance that must stay under the keel', metres)
    .option('--time-zone <zone>', "of the table's times, if it does not say")
    .addOption(
      new Option('--unit <unit>', 'of its heights, if it does not say').choices(['m', 'cm', 'ft']),
    )
    .option('--column <header>', 'the column of heights, if there are several')
    .addOption(
      new Option('--date-order <order>', 'how to read 01/02/2027').choices(['dmy', 'mdy', 'ymd']),
    )
    .option('--sheet <name>', "a workbook's sheet (default: the first with heights)")
    .option('--encoding <name>', 'such as windows-1252 (default: detected)')
    .option('--from <date>', 'leave out the days before this one')
    .option('--until <date>', 'leave out the days from this one on')
    .option('--dry-run', 'show the windows and send nothing; needs no daemon');
  addClientOptions(command).addHelpText('after', HELP).action(importTide);
}

function metres(text: string): number {
  if (/^\d+([.,]\d+)?$/.test(text)) return Number(text.replace(',', '.'));
  throw new InvalidArgumentError('Give metres, such as 13.5.');
}

async function importTide(path: string, given: Options): Promise<void> {
  const { parseTideOptions, readInWorker } = await loadFormats();
  const { url, terminal, token, json, dryRun, depth, underKeel, ...reading } = given;
  if (underKeel >= depth)
    throw new InputError(`--under-keel ${underKeel} must be less than --depth ${depth}`);
  const options = parseTideOptions({ ...reading, depthM: depth, underKeelM: underKeel });
  const file = await readBytes(path, FILE_LIMITS.bytes);

  const form = new FormData();
  form.set('file', new Blob([file]));
  form.set('options', JSON.stringify(options));
  const result = dryRun
    ? await naming(path, () => readInWorker('readTideTable', { file, options, nowMs: Date.now() }))
    : await withTerminal(given, (client) =>
        client.importTideTable<TideResult>(form).catch(previewOfRefusal<TideResult>),
      );

  await showProblems(result.problems);
  if (json) printJson(result);
  if (!result.importable) throw refusalOf(result.problems, 'imported', false);
  if (!json) printLines(await tideLines(result, options.timeZone));
}

async function tideLines({ tide, summary, imported }: TideResult, zone = 'UTC') {
  const { LocalClock } = await loadFormats();
  const clock = new LocalClock(zone);
  const local = (time: string) => clock.label(Date.parse(time));
  const { anyTimeDraftM, windows } = tide!;
  const { heights, from, until, lowestM, highestM, deepestDraftM } = summary!;
  // Those for half metres show the shape of a tide in a few lines.
  const rows = windows
    .filter(({ maxDraftM }) => Number.isInteger(maxDraftM * 2))
    .slice(0, SHOWN_WINDOWS)
    .map((window) => [window.maxDraftM, local(window.from), local(window.until)]);
  return [
    `${countLabel(heights, 'height')} from ${local(from)} to ${local(until)} (${zone}), between ${numberLabel(lowestM)} and ${numberLabel(highestM)} m.`,
    `A draft of ${anyTimeDraftM} m passes at any time, and one of ${deepestDraftM} m at the highest tide.`,
    '',
    ...tableLines(['Draft (m)', 'From', 'Until'], rows),
    `${countLabel(windows.length, 'window')} in all; --json prints them. ${imported ? 'They are sent' : 'This was a dry run: nothing is sent'}.`,
  ];
}
