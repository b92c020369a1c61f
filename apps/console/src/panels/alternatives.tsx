import type { Alternatives as Found } from '#contracts';
import { localTimeLabel } from '#planning';
import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { adoptionOf } from '../live/console-event.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { amount } from '../wording/labels.js';
import { Suggestion } from './suggestion.js';

type Alternative = Found['items'][number];

const MEASURES: [praise: string, of: (plan: Alternative) => number][] = [
  ['Cheapest', ({ cost }) => cost.total],
  ['Moves fewest', ({ figures }) => figures.callsChanged],
  ['Ends first', ({ lastDeparture }) => Date.parse(lastDeparture ?? '')],
];

function praiseFor(plan: Alternative, all: Alternative[]): string[] {
  const leads = (of: (plan: Alternative) => number) =>
    all.every((other) => of(plan) <= of(other)) && all.some((other) => of(plan) < of(other));
  return MEASURES.filter(([, of]) => leads(of)).map(([praise]) => praise);
}

export function Alternatives() {
  const { api, live, zone, preview, view } = useDesk();
  const [searches, setSearches] = useState(0);
  const search = useRequest(
    (signal) => (searches > 0 ? api.alternatives({ signal }) : undefined),
    [searches],
  );
  const searching = searches > 0 && search.pending;
  const { items = [], baseVersion = 0 } = (!searching && search.value) || {};
  const nameOf = (index: number) =>
    `Alternative ${String.fromCharCode(65 + items.slice(0, index).filter(({ pins }) => pins.length > 0).length)}`;

  function open(plan: Alternative, index: number) {
    view({});
    const events = [adoptionOf(plan)];
    preview.open({ title: nameOf(index), events });
  }

  return (
    <>
      <Suggestion />
      <div class="padded stack">
        <p class="muted">
          What this version could have been: plans that trade cost against the last departure, and
          against the calls moved in place or time since the version before.
        </p>
        <button
          type="button"
          disabled={searching || !live.plan}
          onClick={() => setSearches(searches + 1)}
        >
          {searching ? 'Searching…' : search.value ? 'Search again' : 'Find alternatives'}
        </button>
        <Failure error={search.error} />
        {items.length > 0 && baseVersion !== live.plan?.version && (
          <p class="caution">The plan has moved on since this search.</p>
        )}
        {items.length === 1 && (
          <p class="muted">No other plan was found that is better on any of the three.</p>
        )}
      </div>
      <ul class="rows alternatives" aria-label="Alternatives">
        {items.map((plan, index) => (
          <li key={index}>
            <button
              type="button"
              disabled={plan.pins.length === 0}
              onClick={() => open(plan, index)}
            >
              <span class="row">
                <strong>{plan.pins.length === 0 ? 'As planned' : nameOf(index)}</strong>
                {praiseFor(plan, items).map((praise) => (
                  <span key={praise} class="badge live">
                    {praise}
                  </span>
                ))}
              </span>
              <span class="measures">
                <span>
                  <small>Cost</small> {amount(plan.cost.total)}
                </span>
                <span>
                  <small>Calls moved</small> {plan.figures.callsChanged}
                </span>
                <span>
                  <small>Last departure</small>{' '}
                  {plan.lastDeparture ? localTimeLabel(plan.lastDeparture, zone) : '–'}
                </span>
              </span>
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
