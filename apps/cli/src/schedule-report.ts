import { type AnnouncedCall, InputError } from '#contracts';
import { type ImportResult, loadFormats, type Problem, type Schedule } from '#formats';
import { printable, tableLines } from './table.js';

type Layout = Omit<Schedule, 'entries' | 'window'>;

const SHOWN_CALLS = 30;

/** Says how each column was read, and lists the problems on standard error. */
export async function showReading(
  file: string,
  layout: Layout,
  print: (line: string) => void,
): Promise<void> {
  const { placeOfProblem, shortList } = await loadFormats();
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

  for (const problem of problems)
    console.error(
      printable(
        [problem.severity, placeOfProblem(problem), problem.message].filter(Boolean).join(': '),
      ),
    );
}

export function refusalOf(problems: Problem[], verb: 'imported' | 'planned'): InputError {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const advice = errors.every(({ skippable }) => skippable)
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
  const rest =
    calls.length > SHOWN_CALLS ? [`and ${calls.length - SHOWN_CALLS} more; --json prints all`] : [];
  return [
    ...tableLines(['Call', 'Vessel', 'Length (m)', `ETA (${timeZone})`, 'ETD', 'Work'], rows),
    ...rest,
  ];
}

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
