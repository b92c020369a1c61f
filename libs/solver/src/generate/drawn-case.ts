import type { ScenarioInput, TerminalInput } from '#contracts';
import type { Random } from '../random/random.js';

/** What a family draws. Ids and the clock are added afterwards. */
export interface DrawnCase extends Omit<ScenarioInput, 'now' | 'terminal' | 'calls'> {
  terminal: Omit<TerminalInput, 'id'>;
  calls: (Omit<ScenarioInput['calls'][number], 'id'> & { id?: string })[];
}

export type TimeAt = (hour: number) => string;

/** The papers give costs in thousands of dollars; scenarios have them in dollars. */
export const DOLLARS = 1000;
export const BERTH_M = 120;

/** The size class of each call, in random order: 60% feeders (0), 30% medium (1) and 10% of the largest (2). */
export function drawClasses(calls: number, random: Random): number[] {
  const classes = Array.from({ length: calls }, (_, index) => {
    const share = (index + 0.5) / calls;
    return share < 0.6 ? 0 : share < 0.9 ? 1 : 2;
  });
  random.shuffle(classes);
  return classes;
}

export function quayOfBerths(count: number): TerminalInput['quays'][number] {
  const berths = Array.from({ length: count }, (_, at) => ({
    id: `B${at + 1}`,
    fromM: at * BERTH_M,
    toM: (at + 1) * BERTH_M,
  }));
  return { id: 'A', lengthM: count * BERTH_M, berths };
}
