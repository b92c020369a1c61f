import type { Command } from 'commander';
import { FairleadError } from '#client';
import { InputError, type Terminal } from '#contracts';
import { type ImportResult, loadFormats, naming } from '#formats';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { readScheduleSafely, readTerminalFile } from '../schedule-loading.js';
import { addReadingOptions, readScheduleInput, type ReadingOptions } from '../schedule-options.js';
import {
  callLines,
  changeLines,
  previewOfRefusal,
  refusalOf,
  revisionLines,
  showReading,
} from '../schedule-report.js';
import { countLabel, printJson, printLines } from '#printing';

interface ImportOptions extends ClientOptions, ReadingOptions {
  dryRun?: boolean;
  cancelMissing?: boolean;
  asOf?: string;
  source?: string;
}

type Input = Awaited<ReturnType<typeof readScheduleInput>> & { terminal?: Terminal };
/** Without a daemon there is nothing to compare with, and so no changes. */
type Result = Omit<ImportResult, keyof Compared> & Partial<Compared>;
type Compared = Pick<
  ImportResult,
  'changes' | 'revisions' | 'batch' | 'events' | 'lastEvent' | 'fields' | 'imported'
>;

const HELP = `
--terminal also takes a terminal file, which then configures the terminal.

Examples:
  fairlead import lineup.xlsx --terminal terminal.yaml
  fairlead import lineup.csv --dry-run --time-zone Asia/Seoul
  fairlead import lineup.csv --map eta=Tulo --map moves=Purku+Lastaus --where Terminal=North`;

export function register(program: Command): void {
  const command = program
    .command('import')
    .summary('send a schedule to a running daemon')
    .description(
      'Reads a schedule, and sends what differs from the last one. If a row is bad, nothing is sent.',
    )
    .argument('<file>', 'a spreadsheet, CSV, a web page, DCSA OVS or IFTSAI; - for standard input')
    .option('--dry-run', 'show what is read and send nothing; needs no daemon')
    .option('--cancel-missing', 'cancel the calls of earlier imports that this file lacks')
    .option('--as-of <time>', 'when the schedule was issued (default: now)')
    .option('--source <name>', "keeps this feed's calls apart from those of another file");
  addReadingOptions(addClientOptions(command))
    .addHelpText('after', HELP)
    .action(async (file: string, options: ImportOptions) => {
      const namesDaemon =
        command.getOptionValueSource('url') !== 'default' ||
        (options.terminal !== undefined && !isFile(options.terminal));
      const result = await importFile(file, options, namesDaemon).catch((error: unknown) => {
        const problems = error instanceof InputError && [
          { severity: 'error', message: error.message },
        ];
        if (problems && options.json) printJson({ calls: [], problems });
        throw error;
      });
      await report(file, result, options);
      if (!result.importable) throw refusalOf(result.problems, 'imported');
    });
}

/** A terminal's id has no dot or slash. */
const isFile = (terminal: string) => /[./\\]/.test(terminal);

async function importFile(
  file: string,
  options: ImportOptions,
  namesDaemon: boolean,
): Promise<Result> {
  const terminal =
    options.terminal !== undefined && isFile(options.terminal)
      ? await readTerminalFile(options.terminal)
      : undefined;
  const input = { ...(await readScheduleInput(file, options)), terminal };
  if (!options.dryRun) return upload(input, options);
  const compared = namesDaemon && (await upload(input, options).catch(withoutDaemon));
  return compared || naming(file, () => readLocally(input, options));
}

function withoutDaemon(error: unknown): undefined {
  const { cause } = error as Error;
  if (!(cause instanceof FairleadError && cause.status === 0)) throw error;
  console.error(
    `warning: ${cause.message}, so the file is read without the terminal's zone and places`,
  );
  return undefined;
}

function upload(
  { file, vessels, mapping, terminal }: Input,
  options: ImportOptions,
): Promise<Result> {
  const form = new FormData();
  form.set('file', new Blob([file]));
  if (vessels) form.set('vessels', new Blob([vessels]));
  if (terminal) form.set('terminal', JSON.stringify(terminal));
  form.set('options', JSON.stringify(mapping));
  const { dryRun, skipBadRows, cancelMissing, asOf, source } = options;
  return withTerminal({ ...options, terminal: terminal?.id ?? options.terminal }, (client) =>
    client
      .importSchedule<ImportResult>(form, { dryRun, skipBadRows, cancelMissing, asOf, source })
      .catch(previewOfRefusal<ImportResult>),
  );
}

async function readLocally(input: Input, { asOf, skipBadRows }: ImportOptions): Promise<Result> {
  const { callsOf, isImportable, LocalClock, parseMoment } = await loadFormats();
  const clock = new LocalClock(input.mapping.timeZone ?? input.terminal?.timeZone ?? 'UTC');
  const schedule = await readScheduleSafely({
    ...input,
    nowMs: asOf === undefined ? Date.now() : parseMoment(asOf, '--as-of', clock),
  });
  return {
    ...schedule,
    calls: callsOf(schedule),
    importable: isImportable(schedule.problems, skipBadRows),
  };
}

async function report(
  file: string,
  result: Result,
  { json, dryRun }: ImportOptions,
): Promise<void> {
  const { importable, calls, problems, changes, revisions, events = [], lastEvent } = result;
  await showReading(file, result, json ? console.error : console.log);
  if (json) {
    const sent = importable && !dryRun && { events: events.length, lastEvent };
    return printJson({
      calls: importable ? calls : [],
      problems,
      ...(importable && { changes, revisions }),
      ...sent,
    });
  }
  if (!importable) return;
  if (dryRun) printLines(['', ...(await callLines(calls, result.timeZone))]);
  if (events[0]?.type === 'terminal.configured')
    printLines([
      `The terminal file ${dryRun ? 'would configure' : 'has configured'} ${events[0].data.id}.`,
    ]);
  if (changes)
    printLines([
      ...(await revisionLines(revisions ?? [], result.timeZone)),
      ...(await changeLines(changes)),
    ]);
  const outcome = dryRun
    ? 'This was a dry run: nothing is sent'
    : events.length > 0
      ? `${countLabel(events.length, 'event')} sent`
      : 'Nothing changes';
  printLines([`${countLabel(calls.length, 'call')} read. ${outcome}.`]);
  if (!dryRun && events.length > 0)
    printLines([`To take the import back: fairlead undo ${lastEvent} --batch`]);
}
