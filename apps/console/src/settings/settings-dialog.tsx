import { DEFAULT_WEIGHTS, type Terminal, withoutNulls } from '#contracts';
import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { changedFields, type Draft } from '../form/draft.js';
import { useDraft } from '../form/form-context.js';
import { consoleEvent } from '../live/console-event.js';
import { patience } from '../live/failures.js';
import { useAction, useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import type { Proposal } from '../state/use-preview.js';
import { Retire } from './retire.js';
import { SettingsForm, terminalOf } from './settings-form.js';

/** Settings with no tide would leave the last table in force. This one binds no vessel. */
const NO_TIDE = { anyTimeDraftM: 100, windows: [] };

function Editor({ settings, onClose }: { settings: Terminal; onClose: () => void }) {
  const { api, session, preview, isPlanner, setDialog } = useDesk();
  const editing = useDraft(() => ({ costs: DEFAULT_WEIGHTS, ...settings }));
  const checking = useAction();

  /**
   * Only what was edited here replaces the settings, which a colleague may have changed meanwhile.
   */
  async function propose(use: (proposal: Proposal) => void) {
    const edits = changedFields(editing.initial, editing.draft);
    if (edits.tide === null) edits.tide = NO_TIDE;
    const merged = withoutNulls({ ...(await api.settings(patience())), ...edits }, 1) as Draft;
    use({
      title: 'New settings',
      events: [consoleEvent('terminal.configured', terminalOf(merged))],
    });
  }
  const action = (use: (proposal: Proposal) => void) => ({
    type: 'button' as const,
    disabled: !editing.isEdited || checking.pending || preview.sending.pending,
    onClick: () => checking.run(() => propose(use)),
  });

  // The dialog steps aside for its preview, and comes back as it was if that is dropped.
  if (preview.proposal) return null;
  return (
    <Dialog title="Settings" wide isEdited={editing.isEdited} onClose={onClose}>
      <SettingsForm
        client={session.client}
        editing={editing}
        hasId
        error={checking.error ?? preview.sending.error}
        extras={
          isPlanner && (
            <div class="actions apart">
              <button type="button" disabled={editing.isEdited} onClick={() => setDialog('set-up')}>
                Set up another terminal
              </button>
              <Retire />
            </div>
          )
        }
        buttons={
          <>
            <button {...action(preview.open)}>Preview</button>
            {isPlanner && (
              <button class="primary" {...action(preview.apply)}>
                Save
              </button>
            )}
          </>
        }
      />
    </Dialog>
  );
}

export function SettingsDialog({ onClose }: { onClose: () => void }) {
  const { api } = useDesk();
  const settings = useRequest((signal) => api.settings({ signal }), []);
  if (settings.value) return <Editor settings={settings.value} onClose={onClose} />;
  if (settings.error === undefined) return null;
  return (
    <Dialog title="Settings" onClose={onClose}>
      <div class="dialog-body">
        <Failure error={settings.error} onRetry={settings.retry} />
      </div>
    </Dialog>
  );
}
