import type { Highs } from 'highs';

const TOLERANCE = 1e-7;

export interface Efficiency {
  /** The share of all its inputs with which some mix of the units does as well. */
  efficiency: number;
  /** The efficiency is 1, and no mix saves on one input without using more of another. */
  efficient: boolean;
}

/**
 * Data envelopment analysis: the input-oriented CCR model in its envelopment form, with a constant
 * output of 1 (Barbosa 2018, section 6.2, equations 6.22 to 6.25). Each unit is a list of positive
 * inputs. A second LP looks for slack at the efficiency found.
 */
export async function ccrEfficiencies(units: number[][]): Promise<Efficiency[]> {
  // The package's types describe its CommonJS build, whose default export lies one level deeper.
  const highs = await ((await import('highs')).default as unknown as () => Promise<Highs>)();
  const inputs = units[0]?.map((_, input) => input) ?? [];
  const slacks = inputs.map((input) => `slack${input}`).join(' + ');
  return units.map((own) => {
    // Each row is divided by the unit's own input, so that inputs of any size are solved to the
    // same precision.
    const mixOf = (input: number) =>
      units.map((unit, at) => `${unit[input] / own[input]} mix${at}`).join(' + ');
    const rows = [
      ...inputs.map((input) => `${mixOf(input)} + slack${input} - share = 0`),
      `${units.map((_, at) => `mix${at}`).join(' + ')} >= 1`,
    ];
    const solve = (objective: string, ...more: string[]) => {
      const { Status, ObjectiveValue } = highs.solve(
        [objective, 'Subject To', ...rows, ...more, 'End'].join('\n'),
        { output_flag: false },
      );
      if (Status !== 'Optimal') throw new Error(`the efficiency model ended as ${Status}`);
      return ObjectiveValue;
    };
    const efficiency = solve('Minimize\nshare');
    if (efficiency < 1 - TOLERANCE) return { efficiency, efficient: false };
    return { efficiency: 1, efficient: solve(`Maximize\n${slacks}`, 'share = 1') < 10 * TOLERANCE };
  });
}
