import { bollardAt, type Quay } from '#contracts';
import { Labelled, NumberField } from './fields.js';
import { useField } from './form-context.js';

interface Props {
  label: string;
  quays: Quay[];
  optional?: boolean;
}

interface Place {
  label: string;
  quay: Quay;
  berth?: { fromM: number };
}

function placesOn(quay: Quay): Place[] {
  const whole = { quay, label: `Quay ${quay.id}` };
  return quay.berths?.map((berth) => ({ quay, berth, label: `Berth ${berth.id}` })) ?? [whole];
}

/** Another way to fill in the position: the bollard at the hull's low end. */
function BollardChoice({ quay }: { quay: Quay }) {
  const position = useField<number>('positionM');
  const atM = (bollard: string) => quay.bollards!.find(({ id }) => id === bollard)?.atM;
  return (
    <Labelled label="Or at bollard">
      <select
        value={position.value === undefined ? '' : bollardAt(quay, position.value)}
        onChange={(event) => position.set(atM(event.currentTarget.value))}
      >
        <option value="" />
        {quay.bollards!.map(({ id }) => (
          <option key={id} value={id}>
            {id}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** A berth, or a continuous quay and a position on it. The draft gets `quay` and `positionM`. */
export function PlaceField({ label, quays, optional }: Props) {
  const quayId = useField<string>('quay', label);
  const position = useField<number>('positionM');
  const anyBerth = (quay: Quay): Place[] =>
    optional && quay.berths ? [{ quay, label: `Quay ${quay.id}, any berth` }] : [];
  const places = quays.flatMap((quay) => [...anyBerth(quay), ...placesOn(quay)]);
  const index = places.findLastIndex(
    ({ quay, berth }) =>
      quay.id === quayId.value && (!berth || berth.fromM <= (position.value ?? -1)),
  );
  const quay = places[index]?.quay as Quay | undefined;
  const isContinuous = quay !== undefined && !quay.berths;
  function choose(place: Place | undefined) {
    quayId.set(place?.quay.id);
    position.set(place?.berth?.fromM);
  }
  return (
    <>
      <Labelled label={label} whole={!isContinuous || !!quay.bollards?.length}>
        <select
          required={!optional}
          value={index < 0 ? '' : index}
          onChange={({ currentTarget: { value } }) =>
            choose(value === '' ? undefined : places[Number(value)])
          }
        >
          {(optional || index < 0) && <option value="">{optional ? 'Any' : 'Choose one'}</option>}
          {places.map((place, option) => (
            <option key={option} value={option}>
              {place.label}
            </option>
          ))}
        </select>
      </Labelled>
      {isContinuous && <NumberField name="positionM" label="Position, m" optional={optional} />}
      {isContinuous && !!quay.bollards?.length && <BollardChoice quay={quay} />}
    </>
  );
}
