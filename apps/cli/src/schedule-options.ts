import { dirname, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '#contracts';
import { FILE_LIMITS, loadFormats, readBytes, readDataFile, type ValidMapping } from '#formats';
import { wholeNumber } from './client-options.js';

/** The flags that are keys of a mapping as they are. */
const PLAIN_OPTIONS = [
  'timeZone',
  'dateOrder',
  'dst',
  'decimal',
  'encoding',
  'sheet',
  'headerRow',
  'day',
  'markedRows',
  'from',
  'until',
  'location',
  'facility',
] as const;

export interface ReadingOptions extends Pick<ValidMapping, (typeof PLAIN_OPTIONS)[number]> {
  map?: string[];

  status?: string[];
  unit?: string[];
  mapping?: string;
  where?: string[];
  vessels?: string;
  defaultHours?: string;
  defaultMoves?: string;
  defaultLength?: string;
  skipBadRows?: boolean;
}

export interface ScheduleOptions extends ReadingOptions {
  terminal?: string;
  now?: string;
}

const collect = (value: string, values: string[] = []) => [...values, value];

export function addReadingOptions(command: Command): Command {
  const options = [
    new Option(
      '--map <field=column>',
      'read a column as a field; A+B sums columns; can be repeated',
    ).argParser(collect),
    new Option('--mapping <file>', 'a saved mapping, JSON or YAML, which the flags override'),
    new Option(
      '--where <column=value>',
      'keep only these rows: also A|B, column!=value and column~part; can be repeated',
    ).argParser(collect),
    new Option('--from <date>', 'keep calls with an ETA from this local date or time'),
    new Option('--until <date>', 'keep calls with an ETA before this local date or time'),
    new Option('--vessels <file>', 'a vessel list in which to look up lengths'),
    new Option('--time-zone <zone>', "the zone of local times (default: the terminal's)"),
    new Option('--date-order <order>', 'how to read 01/02/2027').choices(['dmy', 'mdy', 'ymd']),
    new Option('--dst <which>', 'how to read an hour that the clocks skip or repeat').choices([
      'earlier',
      'later',
    ]),
    new Option('--decimal <mark>', 'how to read 1,500').choices(['point', 'comma']),
    new Option('--encoding <name>', 'such as windows-1252 or euc-kr (default: detected)'),
    new Option('--sheet <name>', "a workbook's sheet (default: the first with a schedule)"),
    new Option('--header-row <number>', 'the row of the header (default: found)').argParser(
      wholeNumber(1),
    ),
    new Option(
      '--day <date>',
      'the day of a sheet that has only clock times (default: from its title)',
    ),
    new Option('--unit <field=unit>', 'such as draft=ft; can be repeated').argParser(collect),
    new Option(
      '--status <word=meaning>',
      'what a status means: expected, sailed or cancelled; can be repeated',
    ).argParser(collect),
    new Option(
      '--marked-rows <action>',
      'for rows that are struck out or mention a cancellation',
    ).choices(['cancel', 'keep']),
    new Option('--default-hours <hours>', 'the work of a call with neither moves nor an ETD'),
    new Option('--default-moves <moves>', 'the same, as moves'),
    new Option('--default-length <metres>', 'the length of a vessel that has none'),
    new Option('--location <code>', "your UN/LOCODE in a carrier's schedule"),
    new Option('--facility <code>', "your SMDG terminal code in a carrier's schedule"),
    new Option('--skip-bad-rows', 'leave out the rows that cannot be read, and take the rest'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading a schedule:'));
  return command;
}

/** For a command that takes a scenario file, or a schedule with a terminal file. */
export function addScheduleOptions(command: Command): Command {
  command.addOption(
    new Option(
      '--terminal <file>',
      'the terminal, when the file is a schedule and not a scenario',
    ).helpGroup('Reading a schedule:'),
  );
  command.addOption(
    new Option('--now <time>', 'when the plan starts (default: at the first ETA)').helpGroup(
      'Reading a schedule:',
    ),
  );
  return addReadingOptions(command);
}

export async function readScheduleInput(path: string, options: ReadingOptions) {
  const { mergeMappings, parseMapping } = await loadFormats();
  const { files, columns } = await splitMapFlags(options.map);
  let saved: ValidMapping = {};
  let vesselsPath: string | undefined;
  for (const file of [...files, options.mapping ?? []].flat()) {
    const mapping = await readDataFile(file, parseMapping);
    if (mapping.vessels?.file) vesselsPath = resolve(dirname(file), mapping.vessels.file);
    saved = mergeMappings(saved, mapping);
  }
  vesselsPath = options.vessels ?? vesselsPath;

  const defaults = {
    hours: numberOf(options.defaultHours),
    moves: numberOf(options.defaultMoves),
    length: numberOf(options.defaultLength),
  };
  const where = options.where && conditionsOf(options.where);
  const flags = parseMapping({
    ...Object.fromEntries(PLAIN_OPTIONS.map((key) => [key, options[key]])),
    columns,
    where,
    defaults,
    statuses: options.status && pairsOf('--status', options.status, 'Closed=sailed'),
    units: options.unit && pairsOf('--unit', options.unit, 'draft=ft'),
  });
  return {
    file: await readBytes(path, FILE_LIMITS.bytes),
    vessels:
      vesselsPath === undefined ? undefined : await readBytes(vesselsPath, FILE_LIMITS.bytes),
    mapping: mergeMappings(saved, flags),
  };
}

function pairsOf(flag: string, pairs: string[], example: string): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, name, value] = /^(.+)=([^=]+)$/s.exec(pair) ?? [];
      if (!name) throw new InputError(`${flag} ${pair}: write it like ${flag} ${example}`);
      return [name, value];
    }),
  );
}

const numberOf = (text?: string) =>
  text === undefined || Number.isNaN(Number(text)) ? text : Number(text);

/** `--map` takes `field=column`, several of those with commas between them, or a mapping file. */
async function splitMapFlags(flags: string[] = []) {
  const { fieldNamed, FIELDS } = await loadFormats();
  const columns: Record<string, string | null> = {};
  for (const pair of flags
    .filter((flag) => flag.includes('='))
    .flatMap((flag) => flag.split(/,(?= *\w+=)/))) {
    const [, word, column] = /^([^=]*)=(.*)$/s.exec(pair)!;
    const field = fieldNamed(word);
    if (!field)
      throw new InputError(
        `--map ${pair}: "${word}" is not a field. Write FIELD=COLUMN, where FIELD is one of ${FIELDS.join(', ')}`,
      );
    columns[field] = column || null;
  }
  return { files: flags.filter((flag) => !flag.includes('=')), columns };
}

function conditionsOf(flags: string[]) {
  const conditions = new Map<string, Partial<Record<string, string[]>>>();
  for (const flag of flags) {
    const [, column, sign, values] = /^(.+?)(!=|=|~)(.*)$/s.exec(flag) ?? [];
    if (!sign)
      throw new InputError(`--where ${flag}: write COLUMN=VALUE, COLUMN!=VALUE or COLUMN~PART`);
    const test = sign === '=' ? 'is' : sign === '~' ? 'contains' : 'not';
    const condition = conditions.get(column);
    conditions.set(column, {
      ...condition,
      [test]: [...(condition?.[test] ?? []), ...values.split('|')],
    });
  }
  return Object.fromEntries(conditions);
}
