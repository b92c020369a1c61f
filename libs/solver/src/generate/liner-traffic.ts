import type { Random } from '../random/random.js';

const WEEK_HOURS = 168;
const GRID_M = 10;

/** Invented, like every figure here, to resemble a mid-sized deep-sea terminal. */
export const LINER_RATES = { movesPerCraneHour: 27, craneInterference: 0.9 };

/** `weight` is what an hour of the vessel's time costs. */
const CLASSES = [
  { share: 0.35, lengthM: [140, 210], moves: [300, 700], cranes: [1, 2], draftM: 9, weight: 1 },
  { share: 0.4, lengthM: [220, 300], moves: [700, 1600], cranes: [2, 4], draftM: 12.5, weight: 2 },
  { share: 0.25, lengthM: [330, 400], moves: [1800, 3000], cranes: [3, 6], draftM: 15, weight: 3 },
];

/** A service takes the best of this many windows, so the timetable is sensible but not perfect. */
const WINDOWS_OFFERED = 3;

/** A line's weekly call, with the window that it has agreed. */
interface Service {
  service: string;
  lengthM: number;
  draftM: number;
  moves: number;
  minCranes: number;
  maxCranes: number;
  weight: number;
  /** From the start of the week. */
  hour: number;
  windowHours: number;
  positionM: number;
}

/** One week's call of a service. Its `hour` counts from the start of the first week. */
export type LinerCall = Service;

/** A continuous quay with a crane for each 100 m, whose cable lets it travel 400 m either way. */
export function linerQuay(id: string, lengthM: number, cranePrefix = 'QC') {
  const cranes = Array.from({ length: Math.floor(lengthM / 100) }, (_, at) => ({
    id: `${cranePrefix}${at + 1}`,
    fromM: Math.max(0, at * 100 + 50 - 400),
    toM: Math.min(lengthM, at * 100 + 50 + 400),
  }));
  return { id, lengthM, gridM: GRID_M, clearanceM: 20, cranes };
}

/** The first `count` calls of a weekly timetable, in order. Each call's moves differ a little. */
export function linerCalls(
  { count, perWeek, quayM }: { count: number; perWeek: number; quayM: number },
  random: Random,
): LinerCall[] {
  const services = drawServices(perWeek, quayM, random);
  return Array.from({ length: count }, (_, index) => {
    const service = services[index % perWeek];
    return {
      ...service,
      hour: service.hour + WEEK_HOURS * Math.floor(index / perWeek),
      moves: Math.round(service.moves * (0.85 + 0.3 * random.next())),
    };
  });
}

function drawServices(count: number, quayM: number, random: Random): Service[] {
  const services: Service[] = [];
  // The largest vessels choose their windows first.
  for (let rank = count - 1; rank >= 0; rank--) {
    const size = classAt((rank + 0.5) / count);
    const [minCranes, maxCranes] = size.cranes;
    const lengthM = random.between(size.lengthM[0], size.lengthM[1]);
    const moves = random.between(size.moves[0], size.moves[1]);
    const topRate = LINER_RATES.movesPerCraneHour * maxCranes ** LINER_RATES.craneInterference;
    const offers = Array.from({ length: WINDOWS_OFFERED }, () => ({
      service: `S${String(count - rank).padStart(2, '0')}`,
      lengthM,
      draftM: size.draftM,
      moves,
      minCranes,
      maxCranes,
      weight: size.weight,
      hour: random.below(WEEK_HOURS),
      // A quarter more than the quickest stay, and time to moor and unmoor.
      windowHours: Math.ceil((1.25 * moves) / topRate) + 1,
      positionM: GRID_M * random.between(0, Math.floor((quayM - lengthM) / GRID_M)),
    }));
    const clashOf = (offer: Service) =>
      services.reduce((sum, other) => sum + sharedMetreHours(offer, other), 0);
    services.push(offers.reduce((best, offer) => (clashOf(offer) < clashOf(best) ? offer : best)));
  }
  return services.sort((a, b) => a.hour - b.hour);
}

function classAt(quantile: number) {
  let share = 0;
  return CLASSES.find((size) => quantile < (share += size.share)) ?? CLASSES[0];
}

function sharedMetreHours(a: Service, b: Service): number {
  const shared = (from: number, length: number, otherFrom: number, otherLength: number) =>
    Math.max(0, Math.min(from + length, otherFrom + otherLength) - Math.max(from, otherFrom));
  const hours = [-WEEK_HOURS, 0, WEEK_HOURS].reduce(
    (sum, week) => sum + shared(a.hour, a.windowHours, b.hour + week, b.windowHours),
    0,
  );
  return hours * shared(a.positionM, a.lengthM, b.positionM, b.lengthM);
}
