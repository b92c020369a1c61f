import { writeFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';

import { type Command, Option } from 'commander';
import { formatTime, InputError, parseInput, planSchema } from '#contracts';
import { loadFormats, readDataFile, readScenarioFile } from '#formats';
import {
  addClientOptions,
  type ClientOptions,
  wholeNumber,
  withTerminal,
} from '../client-options.js';

interface ExportOptions extends ClientOptions {
  format?: string;
  output?: string;
  version?: number;
  scenario?: string;
  plan?: string;
  shifts?: string;
  from?: string;
  until?: string;
}

const TABLE = ['csv', 'xlsx'];
const FORMATS = { plan: TABLE, history: TABLE, cranes: TABLE, report: TABLE, chart: ['svg'] };
type Subject = keyof typeof FORMATS;

const HELP = `
Examples:
  fairlead export plan -o plan.xlsx
  fairlead export history > history.csv
  fairlead export cranes --shifts 07:00,19:00 -o cranes.xlsx
  fairlead export report --from 2027-01-01 --until 2027-02-01 -o january.xlsx
  fairlead export chart --version 12 -o chart.svg
  fairlead export chart --scenario week.json --plan plan.json -o chart.svg`;

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('save the plan, its history, the crane sheet, the report or the chart')
    .argument(
      '[what]',
      'plan (the default), history, cranes, report or chart; or a file to write, such as plan.xlsx',
    )
    .addOption(
      new Option(
        '--format <format>',
        "the format (default: the output's extension, else CSV)",
      ).choices(['csv', 'xlsx', 'svg']),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--version <number>', 'an earlier version of the plan', wholeNumber(1))
    .option(
      '--shifts <times>',
      "for cranes: when shifts start (default: the terminal's, or 06:00,14:00,22:00)",
    )
    .option('--from <date>', 'for the report: its first day (default: a week before its end)')
    .option('--until <date>', 'for the report: the day after its last (default: now)')
    .option('--scenario <file>', 'with --plan: export these files, with no daemon')
    .option('--plan <file>', 'a plan that `solve --json` printed');
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action(async (what: string | undefined, options: ExportOptions) => {
      const { subject, format, output } = choose(what, options);
      const isLocal = options.scenario !== undefined || options.plan !== undefined;
      const bytes = isLocal
        ? await fromFiles(subject, format, options)
        : await fromDaemon(`${subject}.${format}`, options);
      if (output === undefined) return void process.stdout.write(bytes);
      await writeFile(output, bytes);
      console.error(`Wrote ${output}.`);
    });
}

function choose(
  what: string | undefined,
  options: ExportOptions,
): { subject: Subject; format: string; output?: string } {
  const isSubject = what !== undefined && Object.hasOwn(FORMATS, what);
  if (what !== undefined && !isSubject && !extname(what))
    throw new InputError(
      `there is no export "${what}". Choose plan, history, cranes, report or chart`,
    );
  if (options.json)
    throw new InputError(
      'an export is CSV, XLSX or SVG. For JSON, use `fairlead plan --json` or `fairlead history --json`',
    );
  const path = options.output ?? (isSubject ? undefined : what);
  const output = path === '-' ? undefined : path;
  const extension = extname(output ?? what ?? '')
    .slice(1)
    .toLowerCase();
  const named = options.format ?? (extension || undefined);
  const inName = /history|^cranes\b|^report\b/.exec(basename(what ?? '').toLowerCase())?.[0];
  const subject = (isSubject ? what : named === 'svg' ? 'chart' : (inName ?? 'plan')) as Subject;
  const format = named ?? FORMATS[subject][0];
  if (!FORMATS[subject].includes(format))
    throw new InputError(
      `the ${subject} is exported as ${FORMATS[subject].join(' or ')}, not ${format}`,
    );
  return {
    subject,
    format,
    output: output ?? (format === 'xlsx' && process.stdout.isTTY ? `${subject}.xlsx` : undefined),
  };
}

function fromDaemon(name: string, options: ExportOptions): Promise<Uint8Array> {
  const { version, shifts } = options;
  return withTerminal(options, async (terminal) => {
    const instantOf = async (flag: 'from' | 'until') => {
      if (options[flag] === undefined) return undefined;
      const { LocalClock, parseMoment } = await loadFormats();
      const clock = new LocalClock((await terminal.status()).timeZone ?? 'UTC');
      return formatTime(parseMoment(options[flag], `--${flag}`, clock));
    };
    const period = { from: await instantOf('from'), until: await instantOf('until') };
    const file = await terminal.exportFile(name, { version, shifts, ...period });
    return new Uint8Array(await file.arrayBuffer());
  });
}

async function fromFiles(
  subject: Subject,
  format: string,
  options: ExportOptions,
): Promise<Uint8Array> {
  if (options.scenario === undefined || options.plan === undefined)
    throw new InputError('--scenario and --plan go together');
  if (subject === 'history' || subject === 'report')
    throw new InputError(`only a daemon has a ${subject}`);
  const scenario = await readScenarioFile(options.scenario);
  const plan = await readDataFile(options.plan, (data) => parseInput(planSchema, data));
  const stray = plan.assignments.find(({ call }) => !scenario.calls.some(({ id }) => id === call));
  if (stray)
    throw new InputError(
      `the plan is not for this scenario, which has no call ${JSON.stringify(stray.call)}`,
    );
  const { parseShiftStarts } = await import('#planning');
  const shiftStarts = options.shifts === undefined ? undefined : parseShiftStarts(options.shifts);
  return (await loadFormats()).exportFile({ subject, scenario, plan, shiftStarts }, format);
}
