import type { StoredEvent } from '#contracts';
import { localTimeLabel } from '#planning';
import { Failure } from '../controls/failure.js';
import { usePages } from '../live/use-pages.js';
import { useDesk } from '../state/desk-context.js';
import { eventDetail, eventsTitle, mainEvents, OUTCOME_NAMES } from '../wording/events.js';
import { counted, inLine } from '../wording/labels.js';

const canUndo = ({ type, outcome }: StoredEvent) =>
  type !== 'event.retracted' && outcome !== 'rejected' && outcome !== 'retracted';

export const senderOf = ({ sentBy, source }: StoredEvent) =>
  (sentBy ?? source) !== '/' && `from ${sentBy ?? source}`;

/** Previews what the plan would be without the event, or without all that came with it. */
export function UndoLink({ event, wholeBatch }: { event: StoredEvent; wholeBatch: boolean }) {
  const { isPlanner, preview, view, shown } = useDesk();
  if (!isPlanner || !canUndo(event)) return null;
  // A terminal that has no plan has nothing to preview.
  const canPreview = shown !== undefined && event.type !== 'terminal.retired';
  function undo() {
    if (!canPreview) return preview.undo(event.sequence, wholeBatch);
    view({});
    preview.openUndo(event.sequence, wholeBatch);
  }
  return (
    <button type="button" class="link" onClick={undo}>
      {canPreview ? 'Undo…' : 'Undo'}
    </button>
  );
}

export function OutcomeBadge({ events }: { events: StoredEvent[] }) {
  const [{ outcome }] = events;
  if (outcome === 'applied' || events.some((event) => event.outcome !== outcome)) return null;
  return <span class="badge">{OUTCOME_NAMES[outcome]}</span>;
}

/** Neighbours in the log that one sender sent at one moment. */
function batchesOf(events: StoredEvent[]): StoredEvent[][] {
  const batches: StoredEvent[][] = [];
  for (const event of events) {
    const batch = batches.at(-1);
    if (batch?.[0].source === event.source && batch[0].receivedAt === event.receivedAt)
      batch.unshift(event);
    else batches.push([event]);
  }
  return batches;
}

function Entry({ batch, isPart }: { batch: StoredEvent[]; isPart?: boolean }) {
  const { archive, zone, shown } = useDesk();
  const events = mainEvents(batch, archive);
  const [first] = events;
  const single = events.length === 1;
  // A part is named for what it says, and not for the import that it came in.
  const title = eventsTitle(isPart ? [{ ...first, source: '' }] : batch, archive);
  return (
    <li>
      <div class="row">
        <strong class="wraps">{title}</strong>
        <OutcomeBadge events={events} />
        <span class="end">
          <UndoLink event={events.find(canUndo) ?? first} wholeBatch={!isPart} />
        </span>
      </div>
      {single && shown && <p>{eventDetail(first, shown.scenario.terminal)}</p>}
      {!isPart && (
        <small>{inLine(localTimeLabel(events.at(-1)!.time, zone), senderOf(first))}</small>
      )}
      {!single && (
        <details class="fold">
          <summary>{counted(events.length, 'report')}</summary>
          <ul class="changes">
            {events.map((event) => (
              <Entry key={event.sequence} batch={[event]} isPart />
            ))}
          </ul>
        </details>
      )}
    </li>
  );
}

/** Every report and import, newest first. Each can be undone, however long ago it came. */
export function ReportLog() {
  const { api, archive, live } = useDesk();
  const log = usePages(
    async (cursor, signal) => {
      const page = await api.events({ cursor, signal, order: 'desc', limit: 100 });
      await archive.learnNamesIn(archive.log.learn(page).items);
      return page;
    },
    [live.status?.lastEvent],
  );
  return (
    <>
      <ul class="changes" aria-label="Reports">
        {batchesOf(log.items).map((batch) => (
          <Entry key={batch.at(-1)!.sequence} batch={batch} />
        ))}
      </ul>
      <Failure error={log.error} onRetry={log.retry} />
      {log.more && (
        <button type="button" class="more" onClick={log.more}>
          Earlier reports
        </button>
      )}
    </>
  );
}
