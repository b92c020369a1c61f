import type { Random } from '../random/random.js';
import { DOLLARS, drawClasses, type DrawnCase, type TimeAt } from './drawn-case.js';
import type { OptionsOf } from './options.js';

const MOVES_PER_CRANE_HOUR = 25;
const INTERFERENCE = 0.9;
const GRID_M = 10;

/** Feeder, medium and jumbo vessels: Meisel and Bierwirth 2009. */
const CLASSES = [
  { lengthM: [80, 210], craneHours: [5, 15], minCranes: 1, maxCranes: 2, costPerHour: 1 },
  { lengthM: [210, 300], craneHours: [15, 50], minCranes: 2, maxCranes: 4, costPerHour: 2 },
  { lengthM: [300, 400], craneHours: [50, 65], minCranes: 4, maxCranes: 6, costPerHour: 3 },
] as const;

/** The terminal for a week's calls: Iris et al. 2017, Table 11. */
function terminalFor(callsPerWeek: number): { cranes: number; quayM: number } {
  if (callsPerWeek <= 40) return { cranes: 10, quayM: 1000 };
  return callsPerWeek <= 60 ? { cranes: 12, quayM: 1000 } : { cranes: 16, quayM: 1500 };
}

export function craneClassCase(
  options: OptionsOf<'cranes'>,
  random: Random,
  timeAt: TimeAt,
): DrawnCase {
  const { hours = 168 * Math.ceil(options.calls / 80) } = options;
  const usual = terminalFor((options.calls * 168) / hours);
  const { cranes = usual.cranes, quayM = usual.quayM } = options;
  const onGrid = (lowM: number, highM: number) =>
    GRID_M * random.between(lowM / GRID_M, Math.floor(highM / GRID_M));
  const calls = drawClasses(options.calls, random).map((size) => {
    const { minCranes, maxCranes, costPerHour, ...ranges } = CLASSES[size];
    const lengthM = onGrid(ranges.lengthM[0], ranges.lengthM[1]);
    const craneHours = random.between(ranges.craneHours[0], ranges.craneHours[1]);
    const shortestStay = Math.ceil(craneHours / maxCranes ** INTERFERENCE);
    const eta = random.between(0, hours - shortestStay);
    return {
      vessel: { lengthM },
      eta: timeAt(eta),
      earliest: timeAt(Math.ceil((9 * eta) / 10)),
      due: timeAt(eta + shortestStay),
      penaltyAfter: timeAt(eta + Math.ceil(1.5 * shortestStay)),
      work: { moves: craneHours * MOVES_PER_CRANE_HOUR, minCranes, maxCranes },
      preferred: { quay: 'A', positionM: onGrid(0, quayM - lengthM) },
      costs: {
        earlyPerHour: costPerHour * DOLLARS,
        latePerHour: costPerHour * DOLLARS,
        latePenalty: 3 * costPerHour * DOLLARS,
      },
    };
  });
  const quay = {
    id: 'A',
    lengthM: quayM,
    gridM: GRID_M,
    cranes: Array.from({ length: cranes }, (_, at) => ({ id: `QC${at + 1}` })),
  };
  return {
    terminal: {
      movesPerCraneHour: MOVES_PER_CRANE_HOUR,
      craneInterference: INTERFERENCE,
      extraWorkPer100M: 0.1,
      costs: { perCraneHour: 0.1 * DOLLARS },
      quays: [quay],
    },
    calls,
  };
}
