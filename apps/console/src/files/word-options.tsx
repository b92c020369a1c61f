import type { ImportResult } from '#formats';
import { useState } from 'preact/hooks';
import { Labelled } from '../form/fields.js';
import { useField } from '../form/form-context.js';

// These options are keyed by the file's own words, which cannot be steps of a field's path.

interface MeaningsProps {
  option: 'statuses' | 'places';
  noun: string;
  choices: [value: string, name: string][];
  result?: ImportResult;
}

/** A meaning for each of the file's words that was not understood. */
export function Meanings({ option, noun, choices, result }: MeaningsProps) {
  const { value = {}, set } = useField<Record<string, string>>(option, noun);
  const unknown = result?.problems.flatMap((each) => (each.option === option && each.values) || []);
  function choose(word: string, meaning: string) {
    const others = Object.entries(value).filter(([other]) => other !== word);
    set(Object.fromEntries(meaning ? [...others, [word, meaning]] : others));
  }
  const words = [...new Set([...Object.keys(value), ...(unknown ?? [])])].sort();
  return words.map((word) => (
    <Labelled key={word} label={`The ${noun} “${word}” means`}>
      <select
        name={option}
        value={Object.hasOwn(value, word) ? value[word] : ''}
        onChange={(event) => choose(word, event.currentTarget.value)}
      >
        <option value="">Not known</option>
        {choices.map(([meaning, name]) => (
          <option key={meaning} value={meaning}>
            {name}
          </option>
        ))}
      </select>
    </Labelled>
  ));
}

/** Keeps the rows of one terminal, from a line-up of a whole port. */
export function RowFilter({ result }: { result?: ImportResult }) {
  const label = 'Only rows in which';
  const { set } = useField<Record<string, string>>('where', label);
  const [filter, setFilter] = useState({ column: '', value: '' });
  function change(next: typeof filter) {
    setFilter(next);
    set(next.column && next.value.trim() ? { [next.column]: next.value.trim() } : undefined);
  }
  const headers = new Set([
    '',
    filter.column,
    ...(result?.columns ?? []).map(({ header }) => header),
  ]);
  return (
    <>
      <Labelled label={label}>
        <select
          name="where"
          value={filter.column}
          onChange={(event) => change({ ...filter, column: event.currentTarget.value })}
        >
          {[...headers].map((header) => (
            <option key={header} value={header}>
              {header}
            </option>
          ))}
        </select>
      </Labelled>
      {filter.column && (
        <Labelled label="has the value">
          <input
            value={filter.value}
            onInput={(event) => change({ ...filter, value: event.currentTarget.value })}
          />
        </Labelled>
      )}
    </>
  );
}
