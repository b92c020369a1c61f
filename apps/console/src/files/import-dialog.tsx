import type { ImportResult } from '#formats';
import { useMemo, useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { FormContext, useDraft } from '../form/form-context.js';
import { afterTyping, useAction, useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { counted } from '../wording/labels.js';
import { DropZone } from './drop-zone.js';
import { ImportOptions } from './import-options.js';
import { Calls, Columns } from './import-preview.js';
import { neededOptions, Problems } from './problems.js';
import { remapped, sendUpload, type Upload } from './upload.js';

const FORMATS =
  'CSV, Excel, ODS, an HTML table, IFTSAI or DCSA. You will see how it is read before anything changes.';

function summaryOf({ changes }: ImportResult): string {
  const counts = Object.entries(changes).filter(([, ids]) => ids.length > 0);
  return (
    counts
      .map(
        ([effect, ids]) =>
          `${ids.length} ${effect === 'missing' ? 'not in the file, and kept' : effect}`,
      )
      .join(' · ') || 'No calls'
  );
}

function readingOf({ format, encoding, sheet, headerRow, filteredOut }: ImportResult): string {
  const parts = [
    format.toUpperCase(),
    encoding,
    sheet && `sheet ${sheet}`,
    headerRow && `header in row ${headerRow}`,
  ];
  return [...parts, filteredOut && `${counted(filteredOut, 'row')} filtered out`]
    .filter(Boolean)
    .join(' · ');
}

export function ImportDialog({ onClose }: { onClose: () => void }) {
  const { api, live, zone, setToast } = useDesk();
  const [given, setGiven] = useState<Omit<Upload, 'options'>>({});
  const change = (changed: typeof given) => setGiven((last) => ({ ...last, ...changed }));
  const options = useDraft(() => ({}));
  const upload: Upload = useMemo(
    () => ({ ...given, options: options.draft }),
    [given, options.draft],
  );
  async function tryOut(signal: AbortSignal) {
    await afterTyping(signal);
    return { upload, result: await sendUpload(api, upload, { dryRun: true, signal }) };
  }
  const preview = useRequest((signal) => upload.file && tryOut(signal), [upload]);
  const result = preview.value?.result;
  const sending = useAction();
  const badRows = new Set(
    result?.problems.filter(({ skippable }) => skippable).flatMap(({ row, rows }) => rows ?? row),
  ).size;
  const ready = preview.value?.upload === upload && result!.importable && result!.events.length > 0;

  async function send() {
    const sent = await sendUpload(api, upload);
    const undoes = sent.events.length > 0 ? sent.lastEvent : undefined;
    setToast({ text: `Imported ${upload.file!.name}: ${summaryOf(sent)}`, undoes });
    live.refresh();
    onClose();
  }
  const tick = (flag: 'skipBadRows' | 'cancelMissing', label: string) => (
    <label class="check">
      <input
        type="checkbox"
        checked={upload[flag] ?? false}
        onChange={() => change({ [flag]: !upload[flag] })}
      />{' '}
      {label}
    </label>
  );

  return (
    <Dialog title="Import a schedule" wide onClose={onClose}>
      <div class="dialog-body" aria-busy={preview.pending}>
        <DropZone
          noun="Schedule"
          file={upload.file}
          detail={result ? readingOf(result) : FORMATS}
          onFile={(file) => change({ file })}
        />
        <Failure error={preview.error} />
        {upload.file && (
          <FormContext.Provider
            value={{ ...options, faults: neededOptions(result?.problems), zone }}
          >
            <Problems problems={result?.problems} />
            <ImportOptions result={result} onFile={(part, file) => change({ [part]: file })} />
          </FormContext.Provider>
        )}
        {result && (
          <>
            <Calls result={result} />
            <Columns
              result={result}
              onMap={(index, field) =>
                options.set('columns', remapped(result, upload.options.columns, index, field))
              }
            />
          </>
        )}
      </div>
      {result && (
        <footer>
          <strong role="status">
            {preview.pending
              ? 'Reading…'
              : result.importable
                ? summaryOf(result)
                : 'Errors block the import'}
          </strong>
          {badRows > 0 && tick('skipBadRows', `Skip ${counted(badRows, 'bad row')}`)}
          {(result.changes.missing.length > 0 || upload.cancelMissing) &&
            tick('cancelMissing', 'Cancel the calls that are not in the file')}
          <button
            type="button"
            class="primary end"
            disabled={!ready || sending.pending}
            onClick={() => sending.run(send)}
          >
            Import
          </button>
          <Failure error={sending.error} />
        </footer>
      )}
    </Dialog>
  );
}
