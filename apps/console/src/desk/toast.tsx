import { useEffect } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { Icon, IconButton } from '../controls/icon.js';
import { useDesk } from '../state/desk-context.js';

/** After this, History still has the report and its Undo. */
const SHOWN_MS = 20_000;

export function Toast() {
  const { toast, setToast, preview, report, dialog } = useDesk();
  useEffect(() => {
    if (toast?.isCaution) return;
    const timer = setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <div class="toasts" role="status">
      {!preview.proposal && !report && !dialog && <Failure error={preview.sending.error} />}
      {toast && (
        <div class={toast.isCaution ? 'toast cautious' : 'toast'}>
          <Icon name={toast.isCaution ? 'alert' : 'check'} />
          <span>{toast.text}</span>
          {toast.undoes !== undefined && (
            <button type="button" onClick={() => preview.undo(toast.undoes!)}>
              Undo
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => setToast(undefined)} />
        </div>
      )}
    </div>
  );
}
