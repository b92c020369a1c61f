import { useDesk } from '../state/desk-context.js';
import { amount } from '../wording/labels.js';

/** `onSetUp` is absent for a reader. */
export function SetUpSteps({ onSetUp }: { onSetUp?: () => void }) {
  return (
    <>
      <p>
        {onSetUp ? 'Describe' : 'A planner has to describe'} the quays and cranes, then import a
        line-up. The first plan follows by itself.
      </p>
      {onSetUp && (
        <div class="actions">
          <button type="button" class="primary" onClick={onSetUp}>
            Set up a terminal
          </button>
        </div>
      )}
      <p class="muted">
        In a shell, <code>fairlead init</code> and <code>fairlead import</code> do the same, and{' '}
        <code>fairlead demo</code> gives you a terminal to look around in.
      </p>
    </>
  );
}

export function NoCalls({ horizonHours }: { horizonHours: number }) {
  const { isPlanner, setDialog, openReport } = useDesk();
  return (
    <div class="card no-calls">
      <h2>No calls to plan</h2>
      <p class="muted">
        No vessel is alongside or expected in the next {amount(horizonHours / 24)} days.
      </p>
      {isPlanner && (
        <div class="actions">
          <button type="button" class="primary" onClick={() => setDialog('import')}>
            Import a schedule
          </button>
          <button type="button" onClick={() => openReport('call')}>
            Add a call
          </button>
        </div>
      )}
    </div>
  );
}
