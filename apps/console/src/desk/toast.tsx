import { useEffect } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { Icon, IconButton } from '../controls/icon.js';
import { useDesk } from './desk-context.js';
import { consoleEvent, type Proposal } from './use-preview.js';

const SHOWN_MS = 20_000;

export function Toast() {
  const { toast, setToast, preview, report } = useDesk();
  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  const undo = ({ title, events }: Proposal) =>
    preview.apply({
      title: `Undo “${title}”`,
      events: events.map(({ source, id }) => consoleEvent('event.retracted', { source, id })),
    });
  return (
    <div class="toasts" role="status">
      {!preview.proposal && !report && <Failure error={preview.sending.error} />}
      {toast && (
        <div class="toast">
          <Icon name="check" />
          <span>{toast.text}</span>
          {toast.undoes && (
            <button type="button" onClick={() => undo(toast.undoes!)}>
              Undo
            </button>
          )}
          <IconButton icon="close" label="Dismiss" onClick={() => setToast(undefined)} />
        </div>
      )}
    </div>
  );
}
