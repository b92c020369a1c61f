/** The four shapes, as `alpha,beta`: central, at both ends, low and high. */
export const BETA_SHAPES = ['2,2', '0.5,0.5', '2,5', '5,2'] as const;
export type BetaShape = (typeof BETA_SHAPES)[number];

const CUMULATIVE: Record<BetaShape, (x: number) => number> = {
  '2,2': (x) => x * x * (3 - 2 * x),
  '0.5,0.5': (x) => (2 / Math.PI) * Math.asin(Math.sqrt(x)),
  '2,5': (x) => 1 - (1 - x) ** 5 * (1 + 5 * x),
  '5,2': (x) => x ** 5 * (6 - 5 * x),
};

/** Turns a uniform number in [0, 1) into a beta-distributed one, by inverse transform. */
export function betaQuantile(shape: BetaShape, share: number): number {
  let low = 0;
  for (let width = 0.5; width > 1e-9; width /= 2)
    if (CUMULATIVE[shape](low + width) <= share) low += width;
  return low;
}
