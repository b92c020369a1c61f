import { parseInput, recommendedSettings, terminalSchema } from '#contracts';
import { Dialog } from '../controls/dialog.js';
import { useDraft } from '../form/form-context.js';
import { consoleEvent } from '../live/console-event.js';
import { patience } from '../live/failures.js';
import { useAction } from '../live/use-request.js';
import type { Session } from '../session/use-session.js';
import { newQuay } from './quay-section.js';
import { SettingsForm, terminalOf } from './settings-form.js';

interface Props {
  session: Session;
  /** A terminal that has had reports, and no settings yet. */
  id?: string;
  onDone: (id: string) => void;
  onClose: () => void;
}

/** What `fairlead init` writes, with the schema's defaults spelled out so that each can be seen. */
function newTerminal(id: string | undefined) {
  const { timeZone } = Intl.DateTimeFormat().resolvedOptions();
  const given = { id: 'new', timeZone, quays: [newQuay([])], ...recommendedSettings() };
  return { ...parseInput(terminalSchema, given), id };
}

export function SetUpDialog({ session, id, onDone, onClose }: Props) {
  const editing = useDraft(() => newTerminal(id));
  const saving = useAction();
  async function save() {
    const terminal = terminalOf(editing.draft);
    if ((await session.lookUp(terminal.id))?.configured) {
      throw new Error(`There is already a terminal "${terminal.id}". Give this one another id.`);
    }
    const event = consoleEvent('terminal.configured', terminal);
    await session.client.terminal(terminal.id).send(event, patience());
    await session.refresh();
    onDone(terminal.id);
  }
  return (
    <Dialog title="Set up a terminal" wide isEdited={editing.isEdited} onClose={onClose}>
      <SettingsForm
        client={session.client}
        editing={editing}
        hasId={id !== undefined}
        error={saving.error}
        guided
        buttons={
          <button
            type="button"
            class="primary"
            disabled={saving.pending}
            onClick={() => saving.run(save)}
          >
            Create the terminal
          </button>
        }
      />
    </Dialog>
  );
}
