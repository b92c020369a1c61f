import type { Quay } from '#contracts';
import { useState } from 'preact/hooks';

interface Props {
  label: string;
  quays: Quay[];
  initial?: { quay: string; positionM: number };
  optional?: boolean;
}

/** A berth, or a continuous quay and a position on it. Either way the form gets `quay` and `positionM`. */
export function PlaceField({ label, quays, initial, optional }: Props) {
  const places = quays.flatMap<{ quay: Quay; label: string; fromM?: number }>(
    (quay) =>
      quay.berths?.map(({ id, fromM }) => ({ quay, label: `Berth ${id}`, fromM })) ?? {
        quay,
        label: `Quay ${quay.id}`,
      },
  );
  // Kept from the first render: a replan must not change a form that the planner has already read.
  const [initialM] = useState(initial?.positionM);
  const [index, setIndex] = useState(() => {
    const found = places.findLastIndex(
      ({ quay, fromM = 0 }) => quay.id === initial?.quay && fromM <= initial.positionM,
    );
    return optional ? found : Math.max(0, found);
  });
  const place = places[index] as (typeof places)[number] | undefined;
  return (
    <>
      <label class="field">
        {label}
        <select value={index} onChange={(event) => setIndex(Number(event.currentTarget.value))}>
          {optional && <option value={-1}>Any</option>}
          {places.map((each, option) => (
            <option key={option} value={option}>
              {each.label}
            </option>
          ))}
        </select>
      </label>
      {place && <input type="hidden" name="quay" value={place.quay.id} />}
      {place?.fromM !== undefined && <input type="hidden" name="positionM" value={place.fromM} />}
      {place && place.fromM === undefined && (
        <label class="field">
          Position, m
          <input
            name="positionM"
            type="number"
            min={0}
            max={place.quay.lengthM}
            step="any"
            required={!optional}
            defaultValue={String(initialM ?? '')}
          />
        </label>
      )}
    </>
  );
}
