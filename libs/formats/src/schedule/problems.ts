export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  /** As a spreadsheet program numbers it. For a problem of several rows, the first of `rows`. */
  row?: number;
  rows?: number[];
  column?: string;
  /** The mapping's key that settles it, such as `dateOrder` or `defaults.hours`. */
  option?: string;
  /** For `statuses` and `places`, the file's words that the option should have as keys. */
  values?: string[];
  /** An error that spoils only its own row, which `--skip-bad-rows` leaves out. */
  skippable?: boolean;
}

type Place = Pick<Problem, 'row' | 'column' | 'option'>;

export function shortList(items: (string | number)[], most = 6): string {
  return items.length > most
    ? `${items.slice(0, most).join(', ')} and ${items.length - most} more`
    : items.join(', ');
}

/** Up to this many bad rows of one kind are listed one by one. */
const ERRORS_LISTED = 3;
const MOST_VALUES = 50;

export class Problems {
  private readonly errorsByKind = new Map<string, Problem[]>();
  private readonly warnings = new Map<
    string,
    { place: Place; message: string; rows: Set<number>; subjects: Set<string>; values: Set<string> }
  >();

  /** The file as a whole cannot be trusted. */
  refuse(message: string, place: Place = {}): void {
    this.errorsByKind.set(message, [{ severity: 'error', ...place, message }]);
  }

  /** Errors are of one kind if they differ only in the values that they name. */
  badRow(message: string, place: Place): void {
    const kind = `${place.column}:${message.replace(/"(?:[^"\\]|\\.)*"…?|\d+/g, '')}`;
    const errors = this.errorsByKind.get(kind) ?? [];
    this.errorsByKind.set(kind, errors);
    errors.push({ severity: 'error', ...place, message, skippable: true });
  }

  /** Warnings with the same words become one, which lists their rows and subjects. */
  warn(
    message: string,
    { value, ...place }: Place & { value?: string } = {},
    subject?: string,
  ): void {
    const key = `${place.column}:${message}`;
    const warning = this.warnings.get(key) ?? {
      place,
      message,
      rows: new Set<number>(),
      subjects: new Set<string>(),
      values: new Set<string>(),
    };
    this.warnings.set(key, warning);
    if (place.row !== undefined) warning.rows.add(place.row);
    if (subject !== undefined) warning.subjects.add(subject);
    if (value !== undefined) warning.values.add(value);
  }

  list(): Problem[] {
    const errors = [...this.errorsByKind.values()].flatMap(grouped);
    const warnings = [...this.warnings.values()].map(
      ({ place, message, rows, subjects, values }): Problem => ({
        severity: 'warning',
        ...place,
        ...(rows.size > 1 && { rows: [...rows] }),
        ...(values.size > 0 && { values: [...values].slice(0, MOST_VALUES) }),
        message: subjects.size > 0 ? `${message}: ${shortList([...subjects])}` : message,
      }),
    );
    return [...errors.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)), ...warnings];
  }
}

function grouped(errors: Problem[]): Problem[] {
  if (errors.length <= ERRORS_LISTED) return errors;
  const rows = errors.flatMap(({ row }) => row ?? []).sort((a, b) => a - b);
  const what = rows.length > 0 ? 'rows' : 'calls';
  const message = `${errors.length} ${what} have the same fault. In the first, ${errors[0].message}`;
  return [{ ...errors[0], ...(rows.length > 0 && { rows }), message }];
}

export function isImportable(problems: Problem[], skipBadRows = false): boolean {
  return problems.every(
    ({ severity, skippable }) => severity === 'warning' || (skipBadRows && skippable),
  );
}

/** Such as `row 4, column "ETA"`. Empty for a problem of the whole file. */
export function placeOfProblem({ row, rows, column }: Problem): string {
  const where = rows ? `rows ${shortList(rows)}` : row && `row ${row}`;
  return [where, column && `column ${JSON.stringify(column)}`].filter(Boolean).join(', ');
}
