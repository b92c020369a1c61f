import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { patience } from '../live/failures.js';
import { useAction } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';

/** Takes the terminal off the list, after asking once more. */
export function Retire() {
  const { api, session, terminal, live, setDialog } = useDesk();
  const [asked, setAsked] = useState(false);
  const retiring = useAction();
  async function retire() {
    await api.retire(patience());
    await session.refresh();
    live.refresh();
    setDialog(undefined);
  }
  if (live.status?.retired) return null;
  if (!asked) {
    return (
      <button type="button" onClick={() => setAsked(true)}>
        Retire this terminal…
      </button>
    );
  }
  return (
    <div class="caution stack">
      “{terminal}” will no longer be planned or listed. Its reports and plans are kept.
      <div class="actions">
        <button type="button" disabled={retiring.pending} onClick={() => retiring.run(retire)}>
          Retire it
        </button>
        <button type="button" onClick={() => setAsked(false)}>
          Keep it
        </button>
      </div>
      <Failure error={retiring.error} />
    </div>
  );
}
