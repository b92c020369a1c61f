import { InputError } from '#contracts';
import type { Random } from '../random/random.js';
import {
  BERTH_M,
  DOLLARS,
  drawClasses,
  type DrawnCase,
  quayOfBerths,
  type TimeAt,
} from './drawn-case.js';
import type { OptionsOf } from './options.js';

const UNIT_HOURS = 3;

/** Feeder, medium and mega vessels: Kordić et al. 2016, Table 2. Handling is in units of three hours, and so are the costs. */
const CLASSES = [
  { handling: [1, 3], berths: 1, offBerth: 2, earlyOrWait: 3, late: 9 },
  { handling: [4, 5], berths: 2, offBerth: 3, earlyOrWait: 6, late: 18 },
  { handling: [6, 8], berths: 3, offBerth: 4, earlyOrWait: 9, late: 27 },
] as const;

/** On a `discrete` quay every vessel takes one berth. With `static` arrivals a vessel can come at any time before its ETA, at a price. */
export function berthClassCase(
  options: OptionsOf<'discrete' | 'hybrid' | 'static'>,
  random: Random,
  timeAt: TimeAt,
): DrawnCase {
  const { family, berths } = options;
  if (family !== 'discrete' && berths < 3)
    throw new InputError(`berths: the largest vessels take 3, so ${berths} is too few`);
  const units = Math.floor(options.hours / UNIT_HOURS);
  const perHour = (thousands: number) => (thousands * DOLLARS) / UNIT_HOURS;
  const calls = drawClasses(options.calls, random).map((size) => {
    const kind = CLASSES[size];
    const handling = random.between(kind.handling[0], kind.handling[1]);
    const taken = family === 'discrete' ? 1 : kind.berths;
    const eta = random.between(0, units - handling);
    return {
      vessel: { lengthM: taken * BERTH_M },
      eta: timeAt(eta * UNIT_HOURS),
      ...(family !== 'hybrid' && { earliest: timeAt(0) }),
      due: timeAt((eta + handling) * UNIT_HOURS),
      deadline: timeAt(units * UNIT_HOURS),
      work: { hours: handling * UNIT_HOURS },
      preferred: { quay: 'A', positionM: random.between(0, berths - taken) * BERTH_M },
      costs: {
        offBerthPerHour: perHour(kind.offBerth),
        earlyPerHour: perHour(kind.earlyOrWait),
        waitPerHour: perHour(kind.earlyOrWait),
        latePerHour: perHour(kind.late),
      },
    };
  });
  return { terminal: { costs: {}, quays: [quayOfBerths(berths)] }, calls };
}
