import { z } from 'zod';
import { parseInput } from '#contracts';
import type { Method, Run } from '../../run/method.js';
import type { Solution } from '../../schedule/solution.js';

/** Settings can come from a command line, as text. */
export const count = (least = 1) => z.coerce.number().int().min(least).max(1e7);
export const amount = () => z.coerce.number().min(0);
export const share = () => amount().max(1);

/**
 * A method whose settings, with the paper's values as defaults, are checked before it runs. With no
 * call to place it does not run.
 */
export function paperMethod<Shape extends z.ZodRawShape>(
  shape: Shape,
  search: (run: Run, settings: z.output<z.ZodObject<Shape>>) => Solution | void,
): Method {
  const known = Object.keys(shape).join(', ');
  const schema = z.strictObject(shape, {
    error: (issue) => `no such setting: ${String(issue.keys)}; this method has ${known}`,
  });
  return {
    supports: ['work.cranes'],
    search(run) {
      const settings = parseInput(schema, run.settings) as z.output<z.ZodObject<Shape>>;
      if (run.problem.calls.some(({ soloCost }) => soloCost < Infinity))
        return search(run, settings);
    },
  };
}
