import type { AnnouncedCall } from '#contracts';
import { type ChartVessel, timeLabelAsOf } from '#planning';
import { useMemo, useState } from 'preact/hooks';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { inLine, stayLabel } from '../wording/labels.js';

function stateOf({ berthed, arrived, pinned, offWindow, lateFrom }: ChartVessel) {
  const states = [
    berthed && 'Alongside',
    arrived && 'Arrived',
    pinned && 'Pinned',
    offWindow && 'Missed window',
    lateFrom !== undefined && 'Late',
  ];
  return states.find(Boolean);
}

export function CallList({ shown: { kind, scenario, model } }: { shown: Shown }) {
  const { zone, select, archive, live } = useDesk();
  const [query, setQuery] = useState('');
  const rows = useMemo(() => {
    const placed = new Set(model.vessels.map(({ call }) => call));
    const inScenario = new Set(scenario.calls.map(({ id }) => id));
    const outside = (calls: AnnouncedCall[], state: string) =>
      calls.map(({ id, eta }) => ({
        id,
        detail: `ETA ${timeLabelAsOf(eta, zone, scenario.now)}`,
        state,
      }));
    const later = kind === 'live' ? live.records.map(({ call }) => call) : [];
    return [
      ...outside(
        scenario.calls.filter(({ id }) => !placed.has(id)),
        'Unplaced',
      ),
      ...model.vessels.map((vessel) => ({
        id: vessel.call,
        detail: `${vessel.place} · ${stayLabel({ start: vessel.from, end: vessel.until }, zone)}`,
        state: stateOf(vessel),
      })),
      ...outside(
        later.filter(({ id }) => !inScenario.has(id) && !placed.has(id)),
        'Later',
      ),
    ];
  }, [model]);
  function words(id: string) {
    const { vessel, service, line, voyage } = archive.calls.get(id) ?? {};
    return inLine(id, archive.nameOf(id), vessel?.imo, service, line, voyage).toLowerCase();
  }
  const found = rows.filter(({ id }) => words(id).includes(query.trim().toLowerCase()));
  return (
    <>
      <div class="padded">
        <input
          type="search"
          aria-label="Find a call"
          placeholder="Vessel, call, service, line or IMO number"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
          onKeyDown={(event) => event.key === 'Enter' && found.length > 0 && select(found[0].id)}
        />
      </div>
      <ul class="rows">
        {found.map(({ id, detail, state }) => (
          <li key={id}>
            <button type="button" onClick={() => select(id)}>
              <span class="row">
                <strong class="cut">{archive.nameOf(id)}</strong>
                {archive.nameOf(id) !== id && <span class="muted cut">{id}</span>}
                {state && <span class="badge end">{state}</span>}
              </span>
              <span class="muted">{detail}</span>
            </button>
          </li>
        ))}
      </ul>
      {found.length === 0 && (
        <p class="muted padded">
          {rows.length === 0 ? 'This plan has no calls.' : 'No call in this plan matches.'}
        </p>
      )}
    </>
  );
}
