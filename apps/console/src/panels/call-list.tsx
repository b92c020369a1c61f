import { localTimeLabel } from '#planning';
import { useMemo, useState } from 'preact/hooks';
import { useDesk } from '../desk/desk-context.js';
import type { Shown } from '../desk/use-shown.js';
import { placeLabel, stayLabel } from '../wording.js';

export function CallList({ shown: { scenario, plan, model } }: { shown: Shown }) {
  const { zone, select, archive } = useDesk();
  const [query, setQuery] = useState('');
  const rows = useMemo(() => {
    const assignments = new Map(
      plan?.assignments.map((assignment) => [assignment.call, assignment]),
    );
    const outside = scenario.calls.filter(({ id }) => !assignments.has(id));
    return [
      ...outside.map(({ id, eta }) => ({
        id,
        detail: `ETA ${localTimeLabel(eta, zone)}`,
        state: 'Unplaced',
      })),
      ...model.vessels.map(({ call: id, berthed, pinned, lateFrom }) => ({
        id,
        detail: `${placeLabel(assignments.get(id)!)} · ${stayLabel(assignments.get(id)!, zone)}`,
        state: berthed ? 'Alongside' : pinned ? 'Pinned' : lateFrom !== undefined && 'Late',
      })),
    ];
  }, [model]);
  const words = (id: string) =>
    `${id} ${archive.nameOf(id)} ${archive.calls.get(id)?.vessel?.imo ?? ''}`.toLowerCase();
  const found = rows.filter(({ id }) => words(id).includes(query.trim().toLowerCase()));
  return (
    <>
      <div class="padded">
        <input
          type="search"
          aria-label="Find a call"
          placeholder="Vessel, call or IMO number"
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
