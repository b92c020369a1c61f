import { formatTime } from '#contracts';
import { DateTime } from 'luxon';
import { useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { Downloads } from '../files/downloads.js';
import { OnPaper } from '../files/on-paper.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { Report } from './performance-report.js';

const USUAL_DAYS = [7, 30, 90];

/** From the start of one day to the end of another, on the terminal's clocks. */
function periodOf(days: { first: string; last: string }, zone: string) {
  const from = DateTime.fromISO(days.first, { zone });
  const until = DateTime.fromISO(days.last, { zone }).plus({ days: 1 }).startOf('day');
  if (!from.isValid || !until.isValid || until <= from) return undefined;
  return { from: formatTime(from.toMillis()), until: formatTime(until.toMillis()) };
}

export function PerformanceDialog({ onClose }: { onClose: () => void }) {
  const { api, live, zone, terminal } = useDesk();
  const today = DateTime.fromISO(live.status!.now, { zone });
  const lastDays = (count: number) => ({
    first: today.minus({ days: count - 1 }).toISODate()!,
    last: today.toISODate()!,
  });
  const [days, setDays] = useState(lastDays(USUAL_DAYS[0]));
  const period = periodOf(days, zone);
  const request = useRequest((signal) => period && api.performance({ ...period, signal }), [days]);
  const report = request.value;
  const dayField = (end: keyof typeof days, label: string) => (
    <label class="field">
      {label}
      <input
        type="date"
        value={days[end]}
        onInput={(event) => setDays({ ...days, [end]: event.currentTarget.value })}
      />
    </label>
  );
  const page = () => (
    <div class="stack">
      <h2>
        {live.status?.name ?? terminal}: planned against actual, {days.first} to {days.last}
      </h2>
      {report && <Report report={report} />}
    </div>
  );
  return (
    <Dialog title="Planned against actual" wide onClose={onClose}>
      <div class="dialog-body" aria-busy={request.pending}>
        <div class="actions period">
          {dayField('first', 'First day')}
          {dayField('last', 'Last day')}
          {USUAL_DAYS.map((count) => (
            <button key={count} type="button" onClick={() => setDays(lastDays(count))}>
              {count} days
            </button>
          ))}
        </div>
        {!period && <p class="caution">Choose two days, the first not after the second.</p>}
        <Failure error={request.error} onRetry={request.retry} />
        {report && <Report report={report} />}
      </div>
      {report && (
        <footer>
          <div class="actions end">
            <Downloads name="report" title="Report" query={period} />
            <button type="button" onClick={() => print()}>
              Print
            </button>
          </div>
        </footer>
      )}
      <OnPaper draw={page} />
    </Dialog>
  );
}
