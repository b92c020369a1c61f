import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import {
  InputError,
  parseInput,
  PRACTICE_QUESTIONS,
  type PracticeAnswers,
  recommendedSettings,
  terminalSchema,
} from '#contracts';
import { loadFormats, parseData, type TerminalAnswers } from '#formats';

type Answers = Record<
  | 'id'
  | 'timeZone'
  | 'quayLength'
  | 'cranes'
  | 'berths'
  | 'movesPerCraneHour'
  | 'progress'
  | 'clock',
  string
> &
  PracticeAnswers & {
    name?: string;
    depth?: string;
  };
type InitOptions = Answers & { output?: string; force?: boolean; yes?: boolean };

const PRACTICES = Object.entries(PRACTICE_QUESTIONS);

/** Each with what a blank answer stands for, unless that is the flag's default. */
type Question = [key: keyof Answers, question: string, blank?: string];

const QUESTIONS: Question[] = [
  ['id', 'A short id for the terminal'],
  ['timeZone', 'Its time zone'],
  ['quayLength', 'Quay length in metres (for several quays: 1200,650)'],
  ['cranes', 'Cranes on each quay'],
  ['berths', 'Fixed berths on each quay (0 if vessels can lie anywhere)'],
  ...PRACTICES.map(([key, { question, example, blank }]): Question => [
    key as keyof PracticeAnswers,
    `${question} (such as ${example})`,
    blank,
  ]),
  [
    'progress',
    'Will berthings and departures be "reported", or is the plan "assumed" to be carried out?',
  ],
];

export function register(program: Command): void {
  const init = program
    .command('init')
    .description('write a commented terminal file, from a few answers or flags')
    .argument('[file]', 'the file to write, or - for standard output', 'terminal.yaml')
    .option('--id <id>', "the terminal's id", 'terminal')
    .option('--name <name>', 'its full name')
    .option('--time-zone <zone>', "its time zone (default: this computer's)")
    .option(
      '--quay-length <metres>',
      'the length of the quay; for several quays, such as 1200,650',
      '1200',
    )
    .option('--cranes <count>', 'cranes on each quay, such as 10 or 10,4', '10')
    .option('--berths <count>', 'equal berths on each quay; 0 for a continuous quay', '0')
    .option('--depth <metres>', 'the depth at each quay')
    .option('--moves-per-crane-hour <moves>', 'the rate of one crane', '25');
  for (const [key, { question, example, blank }] of PRACTICES) {
    const meaning = question[0].toLowerCase() + question.slice(1);
    init.option(`--${key} <answer>`, `${meaning}, such as ${example} (default: ${blank})`);
  }
  init
    .addOption(
      new Option('--progress <mode>', 'assumed, if nothing will report berthing and departure')
        .choices(['reported', 'assumed'])
        .default('reported'),
    )
    .addOption(
      new Option('--clock <clock>', 'events, to replay old schedules')
        .choices(['wall', 'events'])
        .default('wall'),
    )
    .option('-o, --output <file>', 'the same as the argument')
    .option('-y, --yes', 'ask nothing')
    .option('--force', 'replace the file if it exists')
    .action(async (argument: string, options: InitOptions, command: Command) => {
      const file = options.output ?? argument;
      if (file !== '-' && existsSync(file) && !options.force)
        throw new InputError(`${file} exists. Name another file, or replace it with --force`);
      const open = QUESTIONS.filter(([key]) => command.getOptionValueSource(key) !== 'cli');
      options.timeZone ??= Intl.DateTimeFormat().resolvedOptions().timeZone;
      const answers = process.stdin.isTTY && !options.yes ? await ask(open, options) : options;
      const { yaml, terminal } = await draft(answers);
      if (file === '-') return void process.stdout.write(yaml);
      await writeFile(
        file,
        file.endsWith('.json') ? `${JSON.stringify(terminal, null, 2)}\n` : yaml,
      );
      console.error(
        `Wrote ${file}. Check its quays and cranes, then plan a schedule:\n  fairlead solve lineup.xlsx --terminal ${file}`,
      );
      console.error(
        `or send both to a running daemon:\n  fairlead import lineup.xlsx --terminal ${file}`,
      );
    });
}

async function ask(questions: Question[], defaults: Answers): Promise<Answers> {
  // No answer could mend a bad flag.
  await draft(defaults);
  const { createInterface } = await import('node:readline/promises');
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  let answers = defaults;
  try {
    for (let next = 0; next < questions.length;) {
      const [key, question, blank = answers[key]] = questions[next];
      const typed = (await prompt.question(`${question} [${blank}] `)).trim();
      const tried = { ...answers, [key]: typed || answers[key] };
      try {
        await draft(tried);
        answers = tried;
        next++;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.error(error.message);
      }
    }
    return answers;
  } finally {
    prompt.close();
  }
}

async function draft(answers: Answers) {
  const { LocalClock, terminalTemplate } = await loadFormats();
  const lengths = numbersOf(answers.quayLength, '--quay-length', 50, 100_000);
  const forEachQuay = (text: string, flag: string, max: number, isCount = true) => {
    const numbers = numbersOf(text, flag, 0, max, isCount);
    if (numbers.length !== 1 && numbers.length !== lengths.length)
      throw new InputError(`${flag} ${text}: give one number, or one for each quay`);
    return lengths.map((_, quay) => numbers[quay] ?? numbers[0]);
  };
  const [cranes, berths] = [
    forEachQuay(answers.cranes, '--cranes', 200),
    forEachQuay(answers.berths, '--berths', 200),
  ];
  const depths =
    answers.depth === undefined ? [] : forEachQuay(answers.depth, '--depth', 100, false);
  const full: TerminalAnswers = {
    ...answers,
    settings: settingsOf(answers),
    timeZone: new LocalClock(answers.timeZone).name,
    movesPerCraneHour: numbersOf(answers.movesPerCraneHour, '--moves-per-crane-hour', 1, 500)[0],
    quays: lengths.map((lengthM, quay) => ({
      id: `Q${quay + 1}`,
      lengthM,
      cranes: cranes[quay],
      berths: berths[quay],
      depthM: depths[quay],
    })),
  };
  const yaml = terminalTemplate(full);
  return { yaml, terminal: parseInput(terminalSchema, await parseData(yaml)) };
}

function settingsOf(answers: PracticeAnswers) {
  try {
    return recommendedSettings(answers);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.faults.map(({ path, message }) => `--${path} ${message}`).join('\n'),
    );
  }
}

function numbersOf(
  text: string,
  flag: string,
  min: number,
  max: number,
  isCount = false,
): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (
    numbers.every((value) => value >= min && value <= max && (!isCount || Number.isInteger(value)))
  )
    return numbers;
  throw new InputError(
    `${flag} ${text}: give ${isCount ? 'whole ' : ''}numbers from ${min} to ${max}`,
  );
}
