import { InputError } from '#contracts';
import type { Random } from '../random/random.js';
import { betaQuantile, type BetaShape } from './beta-distribution.js';
import { type DrawnCase, quayOfBerths, type TimeAt } from './drawn-case.js';
import type { OptionsOf } from './options.js';

/** Discrete berths, with handling times that depend on the berth: Barbosa 2018, chapter 7. Each call keeps at least one berth. */
export function betaCase(options: OptionsOf<'beta'>, random: Random, timeAt: TimeAt): DrawnCase {
  const { berths, hours, leastWeight } = options;
  const longest = Math.min(hours, (berths * hours) / options.calls);
  if (longest < 1) {
    throw new InputError(
      `calls: ${options.calls} do not fit on ${berths} berths in ${hours} hours; give more berths or hours`,
    );
  }
  const draw = (shape: BetaShape, low: number, high: number) =>
    low + (high - low) * betaQuantile(shape, random.next());
  const calls = Array.from({ length: options.calls }, () => {
    const reference = draw(options.handling, 1, longest);
    const allowed = Array.from({ length: berths }, (_, berth) => berth).filter(
      () => !random.chance(options.forbidden),
    );
    if (allowed.length === 0) allowed.push(random.below(berths));
    const handling = allowed.map(() =>
      Math.max(1, Math.round(draw('5,2', reference / 2, reference))),
    );
    const slowest = Math.max(...handling);
    const eta = Math.round(draw(options.arrivals, 0, hours - slowest));
    const deadline = Math.round(draw(options.deadlines, eta + slowest, hours));
    const weight = Number((leastWeight + (1 - leastWeight) * random.next()).toFixed(2));
    return {
      eta: timeAt(eta),
      deadline: timeAt(deadline),
      work: {
        hoursByBerth: Object.fromEntries(
          allowed.map((berth, at) => [`B${berth + 1}`, handling[at]]),
        ),
      },
      ...(weight < 1 && { costs: { waitPerHour: weight, alongsidePerHour: weight } }),
    };
  });
  return {
    terminal: { costs: { waitPerHour: 1, alongsidePerHour: 1 }, quays: [quayOfBerths(berths)] },
    calls,
  };
}
