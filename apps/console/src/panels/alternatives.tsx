import type { Alternatives as Found, Change, Plan } from '#contracts';
import { localTimeLabel } from '#planning';
import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { useDesk } from '../desk/desk-context.js';
import { consoleEvent } from '../desk/use-preview.js';
import { useRequest } from '../live/use-request.js';
import { amount, counted } from '../wording.js';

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

/** The daemon counts an alternative's changes from the version before. A planner about to adopt it needs them from the plan in force. */
function changesFrom(current: Plan, { assignments, pins }: Alternative): Change[] {
  const planned = new Map(current.assignments.map((assignment) => [assignment.call, assignment]));
  return assignments.flatMap((after): Change[] => {
    const { call } = after;
    const before = planned.get(call) ?? null;
    const kind = !before
      ? 'added'
      : before.quay !== after.quay || before.positionM !== after.positionM
        ? 'moved'
        : 'retimed';
    if (kind === 'retimed' && before?.start === after.start && before.end === after.end) return [];
    const reason = pins.some((pin) => pin.call === call)
      ? 'Would be pinned here.'
      : 'Would sail at another time, without a pin.';
    return [{ call, kind, cause: { code: 'pinned' }, reason, before, after }];
  });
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
    const baseCost = items.find(({ pins }) => pins.length === 0)?.cost ?? live.plan!.cost;
    const changes = changesFrom(live.plan!, plan);
    preview.open({
      title: `${nameOf(index)}, as ${counted(plan.pins.length, 'pin')}`,
      events: plan.pins.map((pin) =>
        consoleEvent('call.pinned', { ...pin, note: `${nameOf(index)} to version ${baseVersion}` }),
      ),
      alternative: {
        plan: { ...plan, changes, figures: { ...plan.figures, callsChanged: changes.length } },
        scenario: live.scenario!,
        baseVersion,
        baseCost,
      },
    });
  }

  return (
    <>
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
