import { writeFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import { InputError, parseInput, planSchema } from '#contracts';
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
}

const FORMATS = { plan: ['csv', 'xlsx'], history: ['csv', 'xlsx'], chart: ['svg'] };
type Subject = keyof typeof FORMATS;

const HELP = `
Examples:
  fairlead export plan -o plan.xlsx
  fairlead export history > history.csv
  fairlead export chart --version 12 -o chart.svg
  fairlead export chart --scenario week.json --plan plan.json -o chart.svg`;

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('save the plan or its history as CSV or XLSX, or the chart as SVG')
    .argument(
      '[what]',
      'plan (the default), history or chart; or a file to write, such as plan.xlsx',
    )
    .addOption(
      new Option(
        '--format <format>',
        "the format (default: the output's extension, else CSV)",
      ).choices(['csv', 'xlsx', 'svg']),
    )
    .option('-o, --output <file>', 'where to write it (default: standard output)')
    .option('--version <number>', 'an earlier version of the plan', wholeNumber(1))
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
    throw new InputError(`there is no export "${what}". Choose plan, history or chart`);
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
  const subject = isSubject
    ? (what as Subject)
    : named === 'svg'
      ? 'chart'
      : /history/i.test(basename(what ?? ''))
        ? 'history'
        : 'plan';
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
  return withTerminal(
    options,
    async (terminal) =>
      new Uint8Array(
        await (await terminal.exportFile(name, { version: options.version })).arrayBuffer(),
      ),
  );
}

async function fromFiles(
  subject: Subject,
  format: string,
  options: ExportOptions,
): Promise<Uint8Array> {
  if (options.scenario === undefined || options.plan === undefined)
    throw new InputError('--scenario and --plan go together');
  if (subject === 'history') throw new InputError('only a daemon has a history');
  const scenario = await readScenarioFile(options.scenario);
  const plan = await readDataFile(options.plan, (data) => parseInput(planSchema, data));
  const stray = plan.assignments.find(({ call }) => !scenario.calls.some(({ id }) => id === call));
  if (stray)
    throw new InputError(
      `the plan is not for this scenario, which has no call ${JSON.stringify(stray.call)}`,
    );
  if (subject === 'chart') return Buffer.from((await import('#planning')).chartSvg(scenario, plan));
  const { planReport, writeCsv, writeXlsx } = await loadFormats();
  return buffer((format === 'csv' ? writeCsv : writeXlsx)(planReport(scenario, plan)));
}
