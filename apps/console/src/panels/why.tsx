import type { Obstacle, Sooner, Why as Answer } from '#contracts';
import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { amount, costChange, counted } from '../wording/labels.js';
import { CallLink } from './change-list.js';

const HEADINGS = {
  start: 'Berthing',
  place: 'Place',
  cranes: 'Cranes',
  end: 'Sailing',
} as const;

function harmTo(other: Sooner['others'][number]): string {
  const { unplaced, berthsLaterHours, sailsLaterHours, extraCost } = other;
  if (unplaced) return 'would have no place';
  const delays = [
    berthsLaterHours > 0 && `berths ${amount(berthsLaterHours)} h later`,
    sailsLaterHours > 0 && `sails ${amount(sailsLaterHours)} h later`,
  ];
  return [...delays.filter(Boolean), costChange(extraCost)].join(', ');
}

/** The summary ends with the main obstacle, which is listed just below it. */
const withoutObstacles = ({ summary, start, place, cranes, end }: Answer) =>
  [...start, ...place, ...cranes, ...end].reduce(
    (rest, { reason }) => rest.replace(reason, ''),
    summary,
  );

function Others({ others }: Pick<Sooner, 'others'>) {
  if (others.length === 0) return null;
  return (
    <details class="fold">
      <summary>What it would cost {counted(others.length, 'other call')}</summary>
      {others.map((other) => (
        <p key={other.call}>
          <CallLink call={other.call} /> {harmTo(other)}
        </p>
      ))}
    </details>
  );
}

function Obstacles({ heading, obstacles }: { heading: string; obstacles: Obstacle[] }) {
  if (obstacles.length === 0) return null;
  return (
    <div>
      <dt>{heading}</dt>
      <dd>
        {obstacles.map(({ reason }, index) => (
          <p key={index}>{reason}</p>
        ))}
      </dd>
    </div>
  );
}

/** What holds a call back. It is worked out only when asked for, since that takes a trial plan. */
export function Why({ call, question }: { call: string; question: string }) {
  const { api, live } = useDesk();
  const [asked, setAsked] = useState(false);
  const request = useRequest(
    (signal) => (asked ? api.why(call, { signal }) : undefined),
    [asked, live.status?.version],
  );
  const why = request.value;
  return (
    <details class="fold why" onToggle={(event) => setAsked(event.currentTarget.open)}>
      <summary>{question}</summary>
      {request.pending && <p class="working">Working it out…</p>}
      <Failure error={request.error} onRetry={request.retry} />
      {why && !request.pending && (
        <dl class="facts">
          <p>{withoutObstacles(why)}</p>
          {Object.entries(HEADINGS).map(([part, heading]) => (
            <Obstacles
              key={part}
              heading={heading}
              obstacles={why[part as keyof typeof HEADINGS]}
            />
          ))}
          {why.sooner && (
            <div>
              <dt>Sooner</dt>
              <dd>
                <p>{why.sooner.reason}</p>
                <Others others={why.sooner.others} />
              </dd>
            </div>
          )}
        </dl>
      )}
    </details>
  );
}
