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
  const others = (of: Field) =>
    columns.filter((column, at) => column.field === of && at !== index).map(({ header }) => header);
  const { header, field: former } = columns[index];
  const next = { ...chosen };
  if (former) next[former] = others(former).length > 0 ? others(former) : null;
  if (field) next[field] = SUMMED.includes(field) ? [...others(field), header] : [header];
  return next;
}
