import type { TerminalClient } from '#client';
import type { ImportResult, Mapping } from '#formats';

/** A schedule with all that the planner has said about how to read it. */
export interface Upload {
  file?: File;
  vessels?: File;
  mapping?: File;
  options: Mapping;
  skipBadRows?: boolean;
  cancelMissing?: boolean;
}

export function sendUpload(
  api: TerminalClient,
  upload: Upload,
  request: { dryRun?: boolean; signal?: AbortSignal } = {},
) {
  const { options, skipBadRows, cancelMissing, ...files } = upload;
  const form = new FormData();
  for (const [part, file] of Object.entries(files)) if (file) form.append(part, file);
  form.append('options', JSON.stringify(options));
  return api.importSchedule(form, {
    ...request,
    skipBadRows,
    cancelMissing,
  }) as Promise<ImportResult>;
}

type Field = ImportResult['fields'][number];

const SUMMED: Field[] = ['moves', 'discharge', 'load', 'restow'];

/**
 * The column choices after one column is given another field, or none. Columns of moves add up; any
 * other replaces the last.
 */
export function remapped(
  { columns }: ImportResult,
  chosen: Mapping['columns'],
  index: number,
  field: Field | null,
): Mapping['columns'] {
  // A header still fits tomorrow's file when the columns have moved, but it may not be unique.
  const nameOf = ({ header, letter }: (typeof columns)[number]) => {
    const isShared = columns.some((other) => other.header === header && other.letter !== letter);
    return header === '' || isShared ? `@${letter}` : header;
  };
  const others = (of: Field) =>
    columns.filter((column, at) => column.field === of && at !== index).map(nameOf);
  const [header, former] = [nameOf(columns[index]), columns[index].field];
  const next = { ...chosen };
  if (former) next[former] = others(former).length > 0 ? others(former) : null;
  if (field) next[field] = SUMMED.includes(field) ? [...others(field), header] : [header];
  return next;
}
