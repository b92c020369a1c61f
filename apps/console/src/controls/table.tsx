import type { ComponentChildren } from 'preact';

interface Props {
  label: string;
  headings: string[];
  /** The first cell of each row is its heading. */
  rows: ComponentChildren[][];
}

export function Table({ label, headings, rows }: Props) {
  return (
    <table class="grid" aria-label={label}>
      <thead>
        <tr>
          {headings.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([first, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{first}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
