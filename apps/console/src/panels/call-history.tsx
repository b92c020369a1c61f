import type { CallHistoryEntry } from '#contracts';
import { localTimeLabel } from '#planning';
import { Failure } from '../controls/failure.js';
import { usePages } from '../live/use-pages.js';
import { useDesk } from '../state/desk-context.js';
import { eventDetail, eventName } from '../wording/events.js';
import { inLine, KIND_NAMES } from '../wording/labels.js';
import { BeforeAndAfter, Reason } from './change-list.js';
import { OutcomeBadge, senderOf, UndoLink } from './report-log.js';

function Entry({ item }: { item: CallHistoryEntry }) {
  const { shown, zone, view } = useDesk();
  const time = <time class="muted end">{localTimeLabel(item.time, zone)}</time>;
  if (item.entry === 'event') {
    const { event } = item;
    return (
      <li class="event">
        <div class="row">
          <strong>{eventName(event)}</strong>
          <OutcomeBadge events={[event]} />
          <UndoLink event={event} wholeBatch={false} />
          {time}
        </div>
        <p>{inLine(eventDetail(event, shown!.scenario.terminal), senderOf(event))}</p>
      </li>
    );
  }
  return (
    <li class="change">
      <div class="row">
        <strong>{KIND_NAMES[item.change.kind]}</strong>
        <button type="button" class="link" onClick={() => view({ version: item.version })}>
          version {item.version}
        </button>
        {time}
      </div>
      <Reason change={item.change} />
      <BeforeAndAfter change={item.change} />
    </li>
  );
}

export function CallHistory({ call }: { call: string }) {
  const { api, live } = useDesk();
  const history = usePages(
    (cursor, signal) => api.callHistory(call, { cursor, signal, order: 'desc', limit: 30 }),
    [live.status?.version, live.status?.lastEvent],
  );
  return (
    <>
      <ol class="timeline" aria-label="History of the call">
        {history.items.map((item, index) => (
          <Entry key={index} item={item} />
        ))}
      </ol>
      <Failure error={history.error} onRetry={history.retry} />
      {history.more && (
        <button type="button" class="more" onClick={history.more}>
          Earlier
        </button>
      )}
    </>
  );
}
