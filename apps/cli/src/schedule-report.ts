import { InputError } from '#contracts';
import { loadFormats, type Problem, type Schedule } from '#formats';

type Layout = Omit<Schedule, 'entries' | 'window'>;

/** A file's text must not be able to move the cursor or recolour the terminal. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, '\uFFFD');

/** Says how each column was read, and lists the problems on standard error. */
export async function showReading(file: string, layout: Layout, print: (line: string) => void): Promise<void> {
  const { placeOfProblem, shortList } = await loadFormats();
  const { format, encoding, sheet, headerRow, columns, filteredOut, problems } = layout;
  const facts = [format.toUpperCase(), encoding, sheet && `sheet "${sheet}"`, headerRow && `header in row ${headerRow}`];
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
    console.error(printable([problem.severity, placeOfProblem(problem), problem.message].filter(Boolean).join(': ')));
}

export function refusalOf(problems: Problem[], verb: 'imported' | 'planned'): InputError {
  const errors = problems.filter(({ severity }) => severity === 'error');
  const advice = errors.every(({ skippable }) => skippable) ? '. Correct those rows, or leave them out with --skip-bad-rows' : '';
  return new InputError(
    `nothing is ${verb}, because of ${errors.length === 1 ? 'the error' : `the ${errors.length} errors`} above${advice}`,
  );
}
