import type { ComponentChildren, VNode } from 'preact';
import { IconButton } from '../controls/icon.js';
import { InTable } from './fields.js';
import { useField, Within } from './form-context.js';

interface Props<Item> {
  name: string;
  /** What one row is, such as "berth". */
  noun: string;
  /** A field for each column. Its label is the heading. */
  columns: VNode<{ label: string }>[];
  /** The row to add after these. */
  next: (items: Item[]) => Item;
  /** The order matters, so a row can be moved up. */
  ranked?: boolean;
  /** More to put beside the button that adds a row. */
  children?: ComponentChildren;
}

/** A list in the draft, as a table with a row for each item. */
export function Rows<Item>({ name, noun, columns, next, ranked, children }: Props<Item>) {
  const { value: items = [], set } = useField<Item[]>(name, `${noun}s`);
  const raise = (index: number) =>
    set(items.toSpliced(index - 1, 2, items[index], items[index - 1]));
  const row = (index: number) => (
    <tr>
      {columns.map((field, column) => (
        <td key={column}>{field}</td>
      ))}
      <td class="row-actions">
        {ranked && (
          <IconButton
            icon="up"
            label={`Move ${noun} ${index + 1} up`}
            disabled={index === 0}
            onClick={() => raise(index)}
          />
        )}
        <IconButton
          icon="close"
          label={`Remove ${noun} ${index + 1}`}
          onClick={() => set(items.toSpliced(index, 1))}
        />
      </td>
    </tr>
  );
  return (
    <div class="whole list-field">
      {items.length > 0 && (
        <div class="list-scroll">
          <table>
            <thead>
              <tr>
                {columns.map(({ props: { label } }) => (
                  <th key={label}>{label}</th>
                ))}
                <td />
              </tr>
            </thead>
            <tbody>
              <InTable.Provider value={true}>
                {items.map((_, index) => (
                  <Within key={index} name={`${name}[${index}]`} label={`${noun} ${index + 1}`}>
                    {row(index)}
                  </Within>
                ))}
              </InTable.Provider>
            </tbody>
          </table>
        </div>
      )}
      <div class="actions small">
        <button type="button" onClick={() => set([...items, next(items)])}>
          Add a {noun}
        </button>
        {children}
      </div>
    </div>
  );
}
