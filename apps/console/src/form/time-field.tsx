import { formatTime, HOUR_MS } from '#contracts';
import { localTimeLabel } from '#planning';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type FieldProps, InTable, Labelled, useInput } from './fields.js';
import { useForm } from './form-context.js';
import { instantsAt, wallTimeOf } from './wall-time.js';

interface Props extends FieldProps {
  /** Hours to offer as buttons that add to the time. */
  steps?: number[];
}

/**
 * Takes a time on the terminal's clocks, whatever the browser's zone, and puts the instant in the
 * draft.
 */
export function TimeField(props: Props) {
  const { zone } = useForm();
  const inTable = useContext(InTable);
  const { value, set, attributes } = useInput<string>(props);
  const instant = value === undefined ? undefined : Date.parse(value);
  const setInstant = (at: number | undefined) => set(at === undefined ? at : formatTime(at));

  // A time that the clocks skip is no instant, so the draft cannot hold it.
  const [skipped, setSkipped] = useState('');
  // Asking a time zone is slow, and a list of tide windows has many of these fields.
  const [wallTime, instants] = useMemo(() => {
    const shown = instant === undefined ? skipped : wallTimeOf(instant, zone);
    return [shown, instantsAt(shown, zone)];
  }, [instant, skipped, zone]);
  function type(typed: string) {
    const first = instantsAt(typed, zone).at(0);
    setSkipped(first === undefined ? typed : '');
    setInstant(first);
  }
  const fault =
    wallTime && instant === undefined
      ? `The clocks in ${zone} skip this time. Choose one before or after.`
      : '';
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current!.setCustomValidity(fault), [fault]);

  return (
    <div class="field whole">
      <Labelled {...props}>
        <input
          ref={input}
          type="datetime-local"
          max="9999-12-31T23:59"
          {...attributes}
          value={wallTime}
          onInput={(event) => type(event.currentTarget.value)}
        />
      </Labelled>
      {instant !== undefined && !inTable && (
        <small class="read-back">{localTimeLabel(instant, zone, 'year')}</small>
      )}
      {fault && <p class="failure">{fault}</p>}
      {instants.length > 1 && (
        <fieldset class="caution">
          The clocks show this time twice.
          {instants.map((each, index) => (
            <label key={each} class="check">
              <input
                type="radio"
                checked={each === instants.findLast((earlier) => earlier <= instant!)}
                onChange={() => setInstant(each)}
              />
              {index > 0 ? 'Second' : 'First'}: {localTimeLabel(each, zone, 'clock')}
            </label>
          ))}
        </fieldset>
      )}
      {props.steps && (
        <div class="actions small">
          {props.steps.map((hours) => (
            <button
              key={hours}
              type="button"
              disabled={instant === undefined}
              onClick={() => setInstant(instant! + hours * HOUR_MS)}
            >
              +{hours} h
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
