import type { StoredEvent } from '#contracts';
import { localTimeLabel } from '#planning';
import { Failure } from '../controls/failure.js';
import { useDesk } from '../desk/desk-context.js';
import { usePages } from '../live/use-pages.js';
import { eventName, KIND_NAMES } from '../wording.js';
import { BeforeAndAfter, Reason } from './change-list.js';

const TIME_FIELDS = { eta: 'ETA', at: 'at', start: 'start' };

function eventDetail({ data, outcome, source, sentBy, reason }: StoredEvent, zone: string): string {
  const fields = (outcome === 'rejected' ? {} : data) as Record<
    string,
    string | number | undefined
  >;
  return [
    ...Object.entries(TIME_FIELDS).map(
      ([name, label]) => fields[name] && `${label} ${localTimeLabel(fields[name], zone)}`,
    ),
    fields.movesRemaining !== undefined && `${fields.movesRemaining} moves left`,
    fields.hoursRemaining !== undefined && `${fields.hoursRemaining} h left`,
    reason ?? fields.reason ?? fields.note,
    (sentBy ?? source) !== '/' && `from ${sentBy ?? source}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function CallHistory({ call }: { call: string }) {
  const { api, live, zone, view } = useDesk();
  const history = usePages(
    (cursor, signal) => api.callHistory(call, { cursor, signal, order: 'desc', limit: 30 }),
    [live.status?.version, live.status?.lastEvent],
  );
  return (
    <>
      <ol class="timeline" aria-label="History of the call">
        {history.items.map((item, index) => (
          <li key={index} class={item.entry}>
            <div class="row">
              <strong>
                {item.entry === 'event' ? eventName(item.event.type) : KIND_NAMES[item.change.kind]}
              </strong>
              {item.entry === 'event' ? (
                item.event.outcome !== 'applied' && <span class="badge">{item.event.outcome}</span>
              ) : (
                <button type="button" class="link" onClick={() => view({ version: item.version })}>
                  version {item.version}
                </button>
              )}
              <time class="muted end">{localTimeLabel(item.time, zone)}</time>
            </div>
            {item.entry === 'event' ? (
              <p>{eventDetail(item.event, zone)}</p>
            ) : (
              <Reason change={item.change} />
            )}
            {item.entry === 'change' && <BeforeAndAfter change={item.change} />}
          </li>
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
