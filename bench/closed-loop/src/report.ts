import { mean } from '#benchmark';
import { type Column, markdownTable } from '#printing';
import { FIGURE_LABELS, type Figures } from './figures.js';

export interface Outcome extends Figures {
  contender: string;
  seed: number;
}

type Row = [label: string, valueOf: (outcome: Outcome) => number | undefined];

/** Each figure's mean over the seeds, with its standard error. */
export function reportText(outcomes: Outcome[], contenders: string[]): string {
  const [first] = contenders;
  // Seeds differ far more than contenders do, so a comparison is made seed by seed.
  const aboveFirst = ({ contender, seed, avoidableCost }: Outcome) => {
    const base = outcomes.find((other) => other.contender === first && other.seed === seed);
    return contender === first || !base ? undefined : avoidableCost! - base.avoidableCost!;
  };
  const rows = Object.entries(FIGURE_LABELS)
    .map(([name, label]): Row => [label, (outcome) => outcome[name as keyof Figures]])
    .toSpliced(1, 0, [`the same, less that of ${first}`, aboveFirst]);
  const columns = contenders.map((contender): Column<Row> => {
    const own = outcomes.filter((outcome) => outcome.contender === contender);
    return [contender, ([, valueOf]) => meanText(own.flatMap((one) => valueOf(one) ?? []))];
  });
  return markdownTable(rows, [['', ([label]) => label], ...columns]);
}

function meanText(values: number[]): string | undefined {
  const middle = mean(values);
  if (middle === undefined) return undefined;
  const decimals = Math.abs(middle) >= 100 ? 0 : Math.abs(middle) >= 10 ? 1 : 2;
  if (values.length === 1) return middle.toFixed(decimals);
  const error = Math.sqrt(
    mean(values.map((value) => (value - middle) ** 2))! / (values.length - 1),
  );
  return `${middle.toFixed(decimals)} ± ${error.toFixed(decimals)}`;
}
