import { type Cost, WEIGHT_NAMES, WEIGHTS } from '#contracts';
import { amount, signed } from '../wording/labels.js';

/** A cost by term, or with a `base`, how each term differs from it. */
export function CostTable({ cost, base }: { cost: Cost; base?: Cost }) {
  const cells = (term: keyof Cost) => {
    const [before, after] = [base?.[term] ?? 0, cost[term] ?? 0];
    return (base ? [amount(before), amount(after), signed(after - before)] : [amount(after)]).map(
      (cell, index) => <td key={index}>{cell}</td>,
    );
  };
  return (
    <table class="costs" aria-label="Cost by term">
      {base && (
        <thead>
          <tr>
            <td />
            <th>Without</th>
            <th>With</th>
            <th>Change</th>
          </tr>
        </thead>
      )}
      <tbody>
        {WEIGHT_NAMES.filter((term) => cost[term] || base?.[term]).map((term) => (
          <tr key={term}>
            <th scope="row">{WEIGHTS[term].label}</th>
            {cells(term)}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total</th>
          {cells('total')}
        </tr>
      </tfoot>
    </table>
  );
}
