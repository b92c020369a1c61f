import type { ComponentChildren } from 'preact';
import { amount } from '../wording.js';
import { useDesk } from './desk-context.js';

export function Welcome({ title, children }: { title: string; children?: ComponentChildren }) {
  return (
    <main class="welcome">
      <div class="card">
        <img src="icon.svg" alt="" width="40" height="40" />
        <h2>{title}</h2>
        {children}
      </div>
    </main>
  );
}

export function SetUpSteps() {
  return (
    <>
      <ol class="steps">
        <li>
          Describe your quays and cranes.
          <code>fairlead init terminal.yaml</code>
        </li>
        <li>
          Send that with your line-up, in CSV or XLSX.
          <code>
            fairlead import schedule.xlsx --terminal terminal.yaml --url {location.origin}
          </code>
        </li>
      </ol>
      <p class="muted">
        The plan will appear here by itself. To look around first, stop the daemon and run{' '}
        <code>fairlead demo</code>.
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
