import type { Random } from '../random/random.js';

const SIZE = 4096;
const NEGATIVE_LOGS = Float64Array.from({ length: SIZE }, (_, at) => -Math.log((at + 0.5) / SIZE));

/**
 * How much worse the next move may be. Drawing it before the move lets a bad move be dropped half
 * way.
 */
export function drawThreshold(random: Random, temperature: number): number {
  return temperature * NEGATIVE_LOGS[random.below(SIZE)];
}
