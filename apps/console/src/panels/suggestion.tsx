import { Failure } from '../controls/failure.js';
import { adoptionOf } from '../live/console-event.js';
import { patience } from '../live/failures.js';
import { useAction } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { costChange, counted } from '../wording/labels.js';

/** A better plan that was found with no news. It changes nothing until a planner applies it. */
export function Suggestion() {
  const { api, live, preview, view } = useDesk();
  const reading = useAction();
  const { suggestion } = live.status ?? {};
  if (!suggestion) return null;
  async function open() {
    const plan = await api.suggestion(patience());
    const events = [adoptionOf(plan)];
    view({});
    preview.open({ title: 'The suggested plan', events }, plan);
  }
  return (
    <div class="suggestion" role="note" aria-label="Suggestion">
      <p>
        A better plan {costChange(suggestion.costDifference)}, and changes{' '}
        {counted(suggestion.callsChanged, 'call')}.{' '}
        <button type="button" class="link" onClick={() => reading.run(open)}>
          See it
        </button>
      </p>
      <Failure error={reading.error} />
    </div>
  );
}
