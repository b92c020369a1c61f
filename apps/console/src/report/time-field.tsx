import { formatTime, HOUR_MS } from '#contracts';
import { localTimeLabel } from '#planning';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { instantsAt, wallTimeOf } from './wall-time.js';

interface Props {
  name: string;
  label: string;
  zone: string;
  initial?: number;
  optional?: boolean;
  /** Hours to offer as buttons that add to the time. */
  steps?: number[];
}

/** Takes a time on the terminal's clocks, whatever the browser's zone, and puts the instant in the form. */
export function TimeField({ name, label, zone, initial, optional, steps }: Props) {
  const spell = (instant?: number) => {
    const wallTime = instant === undefined ? '' : wallTimeOf(instant, zone);
    return { wallTime, second: instant !== undefined && instant >= instantsAt(wallTime, zone)[1] };
  };
  const [{ wallTime, second }, setTime] = useState(() => spell(initial));
  const instants = instantsAt(wallTime, zone);
  const instant = instants.at(second ? -1 : 0);
  const fault =
    wallTime && instant === undefined
      ? `The clocks in ${zone} skip this time. Choose one before or after.`
      : '';
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current!.setCustomValidity(fault), [fault]);

  return (
    <div class="field whole">
      <label class="field">
        <span>
          {label} {optional && <small>optional</small>}
        </span>
        <input
          ref={input}
          type="datetime-local"
          max="9999-12-31T23:59"
          required={!optional}
          value={wallTime}
          onInput={(event) => setTime({ wallTime: event.currentTarget.value, second })}
        />
      </label>
      <input type="hidden" name={name} value={instant === undefined ? '' : formatTime(instant)} />
      {instant !== undefined && <small class="read-back">{localTimeLabel(instant, zone)}</small>}
      {fault && <p class="failure">{fault}</p>}
      {instants.length > 1 && (
        <fieldset class="caution">
          The clocks show this time twice.
          {instants.map((each, index) => (
            <label key={each} class="check">
              <input
                type="radio"
                checked={each === instant}
                onChange={() => setTime({ wallTime, second: index > 0 })}
              />
              {index > 0 ? 'Second' : 'First'}: {localTimeLabel(each, zone, 'clock')}
            </label>
          ))}
        </fieldset>
      )}
      {steps && (
        <div class="actions small">
          {steps.map((hours) => (
            <button
              key={hours}
              type="button"
              disabled={instant === undefined}
              onClick={() => setTime(spell(instant! + hours * HOUR_MS))}
            >
              +{hours} h
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
