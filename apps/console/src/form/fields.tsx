import { type ComponentChildren, createContext } from 'preact';
import { useContext, useId, useState } from 'preact/hooks';
import { useField } from './form-context.js';

export interface FieldProps {
  name: string;
  label: string;
  optional?: boolean;
  /** What the value means, in a line under the field. */
  hint?: string;
  /** It takes the form's whole width. */
  whole?: boolean;
  /** What an empty field stands for. */
  placeholder?: string;
}

/** In a table the column's heading stands for the label, which only a screen reader gets. */
export const InTable = createContext(false);

export function useInput<Value>({ name, label, optional }: FieldProps) {
  const field = useField<Value>(name, label);
  const attributes = {
    name: field.path,
    required: !optional,
    'aria-invalid': field.invalid,
    'aria-label': useContext(InTable) ? field.fullLabel : undefined,
  };
  return { ...field, attributes };
}

export function Labelled(props: Omit<FieldProps, 'name'> & { children: ComponentChildren }) {
  if (useContext(InTable)) return <>{props.children}</>;
  return (
    <label class={props.whole ? 'field whole' : 'field'}>
      <span>
        {props.label} {props.optional && <small>optional</small>}
      </span>
      {props.children}
      {props.hint && <small>{props.hint}</small>}
    </label>
  );
}

/** Shows what was typed, such as "1." or a space at the end, for as long as it means the value. */
function useTyping<Value extends string | number>(
  props: FieldProps,
  read: (text: string) => Value,
) {
  const { value, set, attributes } = useInput<Value>(props);
  const [typed, setTyped] = useState('');
  const meaning = (text: string) => (text.trim() === '' ? undefined : read(text.trim()));
  return {
    ...attributes,
    placeholder: props.placeholder,
    value: meaning(typed) === value ? typed : String(value ?? ''),
    onInput({ currentTarget }: { currentTarget: HTMLInputElement }) {
      setTyped(currentTarget.value);
      set(meaning(currentTarget.value));
    },
  };
}

export function TextField(props: FieldProps & { suggestions?: string[] }) {
  const input = useTyping(props, String);
  const id = useId();
  const list = props.suggestions && id;
  return (
    <Labelled {...props}>
      <input type="text" autocomplete="off" list={list} {...input} />
      {list && (
        <datalist id={list}>
          {props.suggestions!.map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
    </Labelled>
  );
}

export function NumberField(props: FieldProps) {
  return (
    <Labelled {...props}>
      <input type="number" min={0} step="any" {...useTyping(props, Number)} />
    </Labelled>
  );
}

/** A time of day. The browser's own field would show AM and PM in some languages. */
export function ClockField(props: FieldProps) {
  return (
    <Labelled {...props}>
      <input type="text" size={5} {...useTyping({ placeholder: 'hh:mm', ...props }, String)} />
    </Labelled>
  );
}

/** Values that are their own names, or pairs of a value and its name. */
type Choices = readonly (string | readonly [value: string, name: string])[];

const named = (choices: Choices) =>
  choices.map((choice) => (typeof choice === 'string' ? [choice, choice] : choice));

/** `unset` is the choice that holds while the draft has none. */
export function ChoiceField(props: FieldProps & { choices: Choices; unset?: string }) {
  const { value = props.unset ?? '', set, attributes } = useInput<string>(props);
  const choices = named(props.choices);
  const isListed = choices.some(([choice]) => choice === value);
  const nothing = props.placeholder ?? (choices.length > 0 ? 'Choose one' : 'There is none');
  return (
    <Labelled {...props}>
      <select
        {...attributes}
        value={value}
        onChange={(event) => set(event.currentTarget.value || undefined)}
      >
        {(props.optional || props.placeholder || value === '') && (
          <option value="">{nothing}</option>
        )}
        {!isListed && value !== '' && <option value={value}>{value}</option>}
        {choices.map(([choice, name]) => (
          <option key={choice} value={choice}>
            {name}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

/** Some out of a short list. All are on while the draft names none, since that means any. */
export function SomeOfField(props: FieldProps & { choices: Choices }) {
  const choices = named(props.choices);
  const all = choices.map(([choice]) => choice);
  const { value = all, set, fullLabel } = useField<string[]>(props.name, props.label);
  function toggle(toggled: string) {
    const next = all.filter((choice) => value.includes(choice) !== (choice === toggled));
    // Turning off the last one leaves no choice made, which again means any.
    set(next.length === all.length ? undefined : next);
  }
  return (
    <div class="field whole" role="group" aria-label={fullLabel}>
      {!useContext(InTable) && props.label}
      <div class="toggles">
        {choices.map(([choice, name]) => (
          <button
            key={choice}
            type="button"
            aria-pressed={value.includes(choice)}
            onClick={() => toggle(choice)}
          >
            {name}
          </button>
        ))}
      </div>
    </div>
  );
}
