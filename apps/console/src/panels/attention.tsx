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

/** The time up to which this browser's planner has seen something. */
function useSeen(key: string) {
  const [seen, setSeen] = useState(() => localStorage.getItem(key));
  return {
    isNew: (time: string) => !seen || Date.parse(time) > Date.parse(seen),
    see(time: string) {
      localStorage.setItem(key, time);
      setSeen(time);
    },
  };
}

/** What the plan leaves out or cannot promise. It stays above whatever the side panel shows. */
export function Attention() {
  const { archive, shown, live, terminal, zone, isPlanner, preview } = useDesk();
  const rejections = useSeen(`fairlead.seen.${terminal}`);
  const repeats = useSeen(`fairlead.seen-repeats.${terminal}`);
  const { unplaced = [], warnings = [] } = shown?.plan ?? {};
  const rejected = live.rejected.filter(({ receivedAt }) => rejections.isNew(receivedAt));
  const { heldEvents = 0, rejectedEvents = 0, conflicts } = live.status ?? {};
  const reused = conflicts && repeats.isNew(conflicts.at) ? conflicts : undefined;
  const rejectedCount = rejected.length === live.rejected.length ? rejectedEvents : rejected.length;
  const summary = [
    unplaced.length > 0 && `${unplaced.length} unplaced`,
    warnings.length > 0 && counted(warnings.length, 'warning'),
    heldEvents > 0 && `${heldEvents} held`,
    rejectedCount > 0 && `${rejectedCount} rejected`,
    reused && counted(reused.count, 'reused id'),
  ].filter(Boolean);
  if (summary.length === 0) return null;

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
        {reused && (
          <Item label="Reused id" severe>
            A sender used the id of an earlier report for something else, which was ignored. The
            last time, {localTimeLabel(reused.at, zone, 'weekday')}:{' '}
            {inPlainWords(reused.reason, zone)}{' '}
            <button type="button" class="link" onClick={() => repeats.see(reused.at)}>
              Mark as seen
            </button>
          </Item>
        )}
        {rejected.map((event) => (
          <Item key={event.sequence} label="Rejected" severe>
            {describe(event)}
          </Item>
        ))}
        {rejected.length > 0 && (
          <li>
            <button
              type="button"
              class="link"
              onClick={() => rejections.see(rejected[0].receivedAt)}
            >
              Mark the rejected reports as seen
            </button>
          </li>
        )}
      </ul>
    </details>
  );
}
