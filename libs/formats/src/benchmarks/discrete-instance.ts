import { InputError } from '#contracts';

/** The discrete, dynamic berth allocation problem, in periods. */
export interface DiscreteInstance {
  berths: { opens: number; closes: number }[];
  /** `hours` has an entry for each berth: undefined where the vessel may not lie. */
  vessels: { arrival: number; latestEnd: number; weight: number; hours: (number | undefined)[] }[];
}

const NOT_ALLOWED = 99_999;

/** Hands out a file's numbers in order. */
class Numbers {
  private next = 0;

  constructor(private readonly all: number[]) {}

  get left(): number {
    return this.all.length - this.next;
  }

  take(count: number, what: string): number[] {
    if (count > this.left)
      throw new InputError(
        `the file ends within ${what}: ${count} numbers are needed and ${this.left} are left`,
      );
    const numbers = this.all.slice(this.next, (this.next += count));
    const huge = numbers.find((value) => value > 1e6);
    if (huge) throw new InputError(`${huge}, in ${what}, is more than a million`);
    return numbers;
  }

  takeSizes(): number[] {
    const sizes = this.take(2, 'the numbers of vessels and berths');
    if (sizes.every((size) => Number.isInteger(size) && size > 0)) return sizes;
    throw new InputError(
      `the file must start with the numbers of vessels and berths, not ${sizes.join(' and ')}`,
    );
  }
}

/**
 * Cordeau, Laporte, Legato and Moccia 2005. What follows the latest ends belongs to their
 * continuous problem.
 */
export function readCordeau(all: number[]): DiscreteInstance {
  const numbers = new Numbers(all);
  const [vesselCount, berthCount] = numbers.takeSizes();
  const hoursAtBerth = Array.from({ length: berthCount }, (_, berth) =>
    numbers.take(vesselCount, `the handling times at berth ${berth + 1}`),
  );
  const berths = hoursAtBerth
    .map(() => numbers.take(3, 'the opening times'))
    .map(([opens, closes]) => ({ opens, closes }));
  const arrivals = numbers.take(vesselCount, 'the arrivals');
  const latestEnds = numbers.take(vesselCount, 'the latest ends');
  const vessels = arrivals.map((arrival, vessel) => ({
    arrival,
    latestEnd: latestEnds[vessel],
    weight: 1,
    hours: hoursAtBerth.map((hours) => hours[vessel] || undefined),
  }));
  return { berths, vessels };
}

/**
 * Lalla-Ruiz, Melián-Batista and Moreno-Vega 2012, and with weights Kramer, Lalla-Ruiz, Iori and
 * Voß 2019.
 */
export function readLallaRuiz(all: number[]): DiscreteInstance {
  const numbers = new Numbers(all);
  const [vesselCount, berthCount] = numbers.takeSizes();
  const arrivals = numbers.take(vesselCount, 'the arrivals');
  const openings = numbers.take(berthCount, 'the opening times');
  const hours = arrivals.map((_, vessel) =>
    numbers.take(berthCount, `the handling times of vessel ${vessel + 1}`),
  );
  const closings = numbers.take(berthCount, 'the closing times');
  const latestEnds = numbers.take(vesselCount, 'the latest ends');
  const weights = numbers.left > 0 ? numbers.take(vesselCount, 'the weights') : [];
  if (numbers.left > 0)
    throw new InputError(
      `the file has ${numbers.left} numbers too many for ${vesselCount} vessels and ${berthCount} berths`,
    );
  return {
    berths: openings.map((opens, berth) => ({ opens, closes: closings[berth] })),
    vessels: arrivals.map((arrival, vessel) => ({
      arrival,
      latestEnd: latestEnds[vessel],
      weight: weights[vessel] ?? 1,
      hours: hours[vessel].map((value) => (value >= NOT_ALLOWED ? undefined : value)),
    })),
  };
}
