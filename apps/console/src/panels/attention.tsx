import type { StoredEvent } from '#contracts';
import { localTimeLabel } from '#planning';
import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { Icon } from '../controls/icon.js';
import { useDesk } from '../state/desk-context.js';
import { eventTitle } from '../wording/events.js';
import { afterName, counted, inPlainWords } from '../wording/labels.js';
import { CallLink } from './change-list.js';

function Item({
  label,
  severe,
  children,
}: {
  label: string;
  severe?: boolean;
  children: ComponentChildren;
}) {
  return (
    <li>
      <span class={severe ? 'badge stale' : 'badge past'}>{label}</span> {children}
    </li>
  );
}

/** What the plan leaves out or cannot promise. It stays above whatever the side panel shows. */
export function Attention() {
  const { archive, shown, live, terminal, zone, isPlanner, preview } = useDesk();
  const seenKey = `fairlead.seen.${terminal}`;
  const [seen, setSeen] = useState(() => localStorage.getItem(seenKey) ?? '');
  const { unplaced = [], warnings = [] } = shown?.plan ?? {};
  const rejected = live.rejected.filter(
    ({ receivedAt }) => seen === '' || Date.parse(receivedAt) > Date.parse(seen),
  );
  const { heldEvents = 0, rejectedEvents = 0 } = live.status ?? {};
  const rejectedCount = rejected.length === live.rejected.length ? rejectedEvents : rejected.length;
  const summary = [
    unplaced.length > 0 && `${unplaced.length} unplaced`,
    warnings.length > 0 && counted(warnings.length, 'warning'),
    heldEvents > 0 && `${heldEvents} held`,
    rejectedCount > 0 && `${rejectedCount} rejected`,
  ].filter(Boolean);
  if (summary.length === 0) return null;

  function dismissRejected() {
    localStorage.setItem(seenKey, rejected[0].receivedAt);
    setSeen(rejected[0].receivedAt);
  }
  const about = (call: string, sentence: string) => (
    <>
      <CallLink call={call} /> {afterName(inPlainWords(sentence, zone), archive.nameOf(call), call)}
    </>
  );
  const describe = (event: StoredEvent) => (
    <>
      <strong>{eventTitle(event, archive)}.</strong> {inPlainWords(event.reason ?? '', zone)}{' '}
      <span class="muted">
        (event {event.id}, {localTimeLabel(event.receivedAt, zone, 'weekday')})
      </span>
    </>
  );

  return (
    <details class="attention" open>
      <summary>
        <Icon name="alert" /> {summary.join(' · ')}
      </summary>
      <ul aria-label="Needs attention">
        {unplaced.map(({ call, reason }) => (
          <Item key={`unplaced ${call}`} label="Unplaced" severe>
            {about(call, reason)}
          </Item>
        ))}
        {warnings.map(({ call, message }, index) => (
          <Item key={`warning ${index}`} label="Warning">
            {call === undefined ? inPlainWords(message, zone) : about(call, message)}
          </Item>
        ))}
        {live.held.map((event) => (
          <Item key={event.sequence} label="Held">
            {describe(event)}{' '}
            {isPlanner && (
              <button
                type="button"
                class="link"
                onClick={() => preview.undo(event.sequence, false)}
              >
                Undo
              </button>
            )}
          </Item>
        ))}
        {rejected.map((event) => (
          <Item key={event.sequence} label="Rejected" severe>
            {describe(event)}
          </Item>
        ))}
        {rejected.length > 0 && (
          <li>
            <button type="button" class="link" onClick={dismissRejected}>
              Mark the rejected reports as seen
            </button>
          </li>
        )}
      </ul>
    </details>
  );
}
