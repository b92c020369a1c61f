import type { ImportResult } from '#formats';
import { useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { useDesk } from '../desk/desk-context.js';
import { useAction, useRequest } from '../live/use-request.js';
import { counted } from '../wording.js';
import { ImportOptions } from './import-options.js';
import { Calls, Columns, Problems } from './import-preview.js';
import { remapped, sendUpload, type Upload } from './upload.js';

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
  const { api, live, setToast } = useDesk();
  const [upload, setUpload] = useState<Upload>({ options: {} });
  const change = (changed: Partial<Upload>) => setUpload((last) => ({ ...last, ...changed }));
  const preview = useRequest(
    (signal) =>
      upload.file &&
      sendUpload(api, upload, { dryRun: true, signal }).then((result) => ({ upload, result })),
    [upload],
  );
  const result = preview.value?.result;
  const sending = useAction();
  const badRows = new Set(
    result?.problems.filter(({ skippable }) => skippable).map(({ row }) => row),
  ).size;
  const ready = preview.value?.upload === upload && result!.importable && result!.events.length > 0;

  async function send() {
    setToast({
      text: `Imported ${upload.file!.name}: ${summaryOf(await sendUpload(api, upload))}`,
    });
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
        <label class={upload.file ? 'drop-zone filled' : 'drop-zone'}>
          <strong>{upload.file?.name ?? 'Drop a schedule here, or choose a file'}</strong>
          <span class="muted">
            {result
              ? readingOf(result)
              : 'CSV, TSV, XLSX or DCSA. You will see how it is read before anything changes.'}
          </span>
          <input
            type="file"
            aria-label="Schedule file"
            onChange={({ currentTarget: input }) => {
              change({ file: input.files?.[0] ?? upload.file });
              // Emptied, so that the same file can be chosen again once it is corrected.
              input.value = '';
            }}
          />
        </label>
        <Failure error={preview.error} />
        {result && <Problems result={result} />}
        {upload.file && <ImportOptions upload={upload} result={result} onChange={change} />}
        {result && (
          <>
            <Columns
              result={result}
              onMap={(index, field) =>
                change({
                  options: {
                    ...upload.options,
                    columns: remapped(result, upload.options.columns, index, field),
                  },
                })
              }
            />
            <Calls result={result} />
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
