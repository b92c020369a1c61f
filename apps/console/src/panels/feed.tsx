import type { EventRef } from '#contracts';
import { localTimeLabel } from '#planning';
import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { eventsTitle } from '../wording/events.js';
import { ChangeList } from './change-list.js';
import { Suggestion } from './suggestion.js';

const PAGE = 8;

/** What led to a version. Until the events have been read, only their kinds are known. */
export function Causes({ causes }: { causes: EventRef[] }) {
  const { archive } = useDesk();
  const title = useRequest(() => archive.titleOf(causes), []).value ?? eventsTitle(causes, archive);
  return (
    <span class="cut" title={title}>
      {title}
    </span>
  );
}

function FeedEntry({ version }: { version: number }) {
  const { archive, zone, view, live } = useDesk();
  const entry = useRequest(
    () => archive.changes(version - 1, version).then(() => archive.plan(version)),
    [live.failure === undefined],
  );
  const plan = entry.value;
  return (
    <article class="feed-entry" aria-label={`Version ${version}`}>
      <header>
        <button
          type="button"
          class="link"
          title="Show this version on the chart"
          onClick={() => view({ version })}
        >
          Version {version}
        </button>
        {plan && <Causes causes={plan.causes} />}
        <time class="end">{plan && localTimeLabel(plan.now, zone, 'weekday')}</time>
      </header>
      {plan && <ChangeList changes={plan.changes} firstShown={5} />}
      {plan?.changes.length === 0 && <p class="muted padded">No call changed place or time.</p>}
      {live.failure === undefined && <Failure error={entry.error} onRetry={entry.retry} />}
    </article>
  );
}

/**
 * What changed and why, newest first. Versions have no gaps, so none can be missing after a break.
 */
export function Feed() {
  const latest = useDesk().live.plan?.version ?? 0;
  const [count, setCount] = useState(PAGE);
  if (latest === 0)
    return (
      <p class="muted padded">
        Each new version of the plan will appear here, with what changed and why.
      </p>
    );
  return (
    <>
      <Suggestion />
      {Array.from({ length: Math.min(count, latest) }, (_, age) => (
        <FeedEntry key={latest - age} version={latest - age} />
      ))}
      {count < latest && (
        <button type="button" class="more" onClick={() => setCount(count + PAGE)}>
          Earlier versions
        </button>
      )}
    </>
  );
}
