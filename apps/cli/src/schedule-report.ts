import { FairleadError } from '#client';
import { type AnnouncedCall, InputError } from '#contracts';
import { type ImportResult, loadFormats, type Problem, type Schedule } from '#formats';
import { numberLabel, printable, tableLines } from '#printing';

type Layout = Omit<Schedule, 'entries' | 'window'>;

const SHOWN_CALLS = 30;

/** Says how each column was read, and lists the problems on standard error. */
export async function showReading(
  file: string,
  layout: Layout,
  print: (line: string) => void,
): Promise<void> {
  const { shortList } = await loadFormats();
  const { format, encoding, sheet, headerRow, columns, filteredOut, problems } = layout;
  const facts = [
    format.toUpperCase(),
    encoding,
    sheet && `sheet "${sheet}"`,
    headerRow && `header in row ${headerRow}`,
  ];
  const lines = [`${file}: ${facts.filter(Boolean).join(', ')}`];

  const shown = columns.filter(({ field, note }) => field ?? note);
  const width = Math.max(...shown.map(({ field }) => (field ?? 'not used').length));
  for (const { header, field, note, sample } of shown) {
    lines.push(
      `  ${(field ?? 'not used').padEnd(width)}  <- "${header}"${note ? ` (${note})` : ''}${field && sample ? `, such as ${sample}` : ''}`,
    );
  }
  const unused = columns.filter((column) => !shown.includes(column)).map(({ header }) => header);
  if (unused.length > 0) lines.push(`  not used: ${shortList(unused, 60)}`);
  if (filteredOut > 0) lines.push(`  left out by the filter: ${filteredOut}`);
  print(lines.map(printable).join('\n'));

  await showProblems(problems);
}

export async function showProblems(problems: Problem[]): Promise<void> {
  const { placeOfProblem } = await loadFormats();
  for (const problem of problems) {
    const parts = [problem.severity, placeOfProblem(problem), problem.message];
    console.error(printable(parts.filter(Boolean).join(': ')));
  }
}

/** A daemon that refuses a file for its errors says how it read the file. */
export function previewOfRefusal<Preview>(error: unknown): Preview {
  const problem = error instanceof FairleadError ? error.problem : undefined;
  const { preview } = (problem ?? {}) as { preview?: Preview };
  if (preview) return preview;
  throw error;
}

export function refusalOf(
  problems: Problem[],
  verb: 'imported' | 'planned',
  canSkip = true,
): InputError {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const advice =
    canSkip && errors.every(({ skippable }) => skippable)
      ? '. Correct those rows, or leave them out with --skip-bad-rows'
      : '';
  return new InputError(
    `nothing is ${verb}, because of ${errors.length === 1 ? 'the error' : `the ${errors.length} errors`} above${advice}`,
  );
}

export async function callLines(calls: AnnouncedCall[], timeZone: string): Promise<string[]> {
  const { LocalClock } = await loadFormats();
  const clock = new LocalClock(timeZone);
  const local = (time?: string) => (time === undefined ? '' : clock.label(Date.parse(time)));
  const rows = calls.slice(0, SHOWN_CALLS).map(({ id, vessel, eta, due, work }) => {
    const amount =
      'moves' in work
        ? `${work.moves} moves, ${work.minCranes}-${work.maxCranes} cranes`
        : 'hours' in work
          ? `${+work.hours.toFixed(1)} h`
          : 'by berth';
    return [id, vessel?.name ?? '', vessel?.lengthM ?? '', local(eta), local(due), amount];
  });

  return [
    ...tableLines(['Call', 'Vessel', 'Length (m)', `ETA (${timeZone})`, 'ETD', 'Work'], rows),
    ...restLines(calls),
  ];
}

/** The old and the new value of each field that the file revises. */
export async function revisionLines(
  revisions: ImportResult['revisions'],
  timeZone: string,
): Promise<string[]> {
  const { LocalClock } = await loadFormats();
  const clock = new LocalClock(timeZone);
  const label = (value: unknown): string => {
    if (value === undefined) return 'none';
    if (typeof value === 'object') return Object.values(value!).join(' ');
    if (typeof value === 'number') return numberLabel(value);
    return /^\d{4}-\d\d-\d\dT/.test(String(value))
      ? clock.label(Date.parse(String(value)))
      : String(value);
  };
  const rows = revisions
    .slice(0, SHOWN_CALLS)
    .flatMap(({ call, fields }) =>
      fields.map(({ field, before, after }) => [call, field, label(before), label(after)]),
    );
  if (rows.length === 0) return [];
  return [
    '',
    ...tableLines(['Revised call', 'Field', 'Old', 'New'], rows),
    ...restLines(revisions),
    '',
  ];
}

const restLines = ({ length }: unknown[]) =>
  length > SHOWN_CALLS ? [`and ${length - SHOWN_CALLS} more; --json prints all`] : [];

export async function changeLines({
  missing,
  unchanged,
  ...changes
}: ImportResult['changes']): Promise<string[]> {
  const { shortList } = await loadFormats();
  const lists = Object.entries({
    ...changes,
    'no longer listed, and kept (--cancel-missing cancels them)': missing,
  });
  const lines = lists.flatMap(([what, ids]) =>
    ids.length > 0 ? printable(`${ids.length} ${what}: ${shortList(ids)}`) : [],
  );
  return unchanged.length > 0 ? [...lines, `${unchanged.length} unchanged`] : lines;
}
