import { z } from 'zod';
import { formatTime, HOUR_MS, InputError, parseInput, type ScenarioInput } from '#contracts';
import { parseData } from '../text/data-file.js';
import { type DiscreteInstance, readCordeau, readLallaRuiz } from './discrete-instance.js';

export const BENCHMARK_FORMATS = ['cordeau', 'lalla-ruiz', 'kramer', 'santini'] as const;
export type BenchmarkFormat = (typeof BENCHMARK_FORMATS)[number];

/** The files count periods from 0. Here a period is an hour, from a Monday. */
const START_MS = Date.UTC(2027, 0, 4);
const timeAt = (period: number) => formatTime(START_MS + period * HOUR_MS);
const callId = (index: number) => `C${String(index + 1).padStart(3, '0')}`;
const TIME_IN_PORT = { waitPerHour: 1, alongsidePerHour: 1 };

/** The gap keeps the berths discrete. */
const [BERTH_M, BERTH_PITCH_M] = [100, 110];
const SECTION_M = 50;

/** A scenario whose cost is the literature's: the sum of the vessels' weighted times in port. */
export async function readBenchmark(
  text: string,
  format: BenchmarkFormat = formatOf(text),
): Promise<ScenarioInput> {
  if (format === 'santini') return parseData(text, santiniScenario);
  const numbers = text.split(/\r\n?|\n/).flatMap((line, index) => {
    const words = line.split(/\s+/).filter(Boolean);
    const stray = words.find((word) => !/^\d+(\.\d+)?$/.test(word));
    if (stray)
      throw new InputError(
        `line ${index + 1}: "${stray.slice(0, 30)}" is not a number. This is not a ${BENCHMARK_FORMATS.join(', ')} file`,
      );
    return words.map(Number);
  });
  return discreteScenario(format === 'cordeau' ? readCordeau(numbers) : readLallaRuiz(numbers));
}

/** Kramer's format is Lalla-Ruiz's with weights at the end, so one reader takes both. */
function formatOf(text: string): BenchmarkFormat {
  if (/^\s*\{/.test(text)) return 'santini';
  return /^\s*\d+[ \t]+\d+/.test(text) ? 'cordeau' : 'lalla-ruiz';
}

function discreteScenario({ berths, vessels }: DiscreteInstance): ScenarioInput {
  const places = berths.map((_, index) => ({
    id: `B${index + 1}`,
    fromM: index * BERTH_PITCH_M,
    toM: index * BERTH_PITCH_M + BERTH_M,
  }));
  const lastClosing = Math.max(...berths.map(({ closes }) => closes));
  const closures = berths.flatMap(({ opens, closes }, index) => {
    const { id, ...span } = places[index];
    return [
      ...(opens > 0
        ? [{ id: `${id}-0`, quay: 'A', ...span, from: timeAt(0), until: timeAt(opens) }]
        : []),
      ...(closes < lastClosing
        ? [{ id: `${id}-1`, quay: 'A', ...span, from: timeAt(closes) }]
        : []),
    ];
  });
  const calls = vessels.map(({ arrival, latestEnd, hours, weight }, index) => ({
    id: callId(index),
    eta: timeAt(arrival),
    deadline: timeAt(Math.min(latestEnd, lastClosing)),
    work: {
      hoursByBerth: Object.fromEntries(
        places.flatMap(({ id }, berth) => (hours[berth] === undefined ? [] : [[id, hours[berth]]])),
      ),
    },
    ...(weight !== 1 && { costs: { waitPerHour: weight, alongsidePerHour: weight } }),
  }));
  const quay = { id: 'A', lengthM: berths.length * BERTH_PITCH_M, berths: places };
  return {
    now: timeAt(0),
    terminal: { id: 'discrete', slotMinutes: 60, costs: TIME_IN_PORT, quays: [quay] },
    closures,
    calls,
  };
}

const counts = z.array(z.number().min(0).max(100_000));
const santiniSchema = z.object({
  n_ships: z.int(),
  n_periods: z.int().min(1).max(100_000),
  berth_len: counts,
  arrival_time: counts,
  handling_time: counts,
  ship_len: counts,
});

function santiniScenario(data: unknown): ScenarioInput {
  const instance = parseInput(santiniSchema, data);
  for (const list of ['arrival_time', 'handling_time', 'ship_len'] as const) {
    if (instance[list].length !== instance.n_ships) {
      throw new InputError([
        {
          path: list,
          message: `has ${instance[list].length} values, and n_ships is ${instance.n_ships}`,
        },
      ]);
    }
  }
  const sections = instance.berth_len.map((length) => length * SECTION_M);
  const lengthM = sections.reduce((sum, length) => sum + length, 0);
  let endM = 0;
  const layout = sections.every((length) => length === sections[0])
    ? { gridM: sections[0] }
    : {
        berths: sections.map((length, index) => ({
          id: `B${index + 1}`,
          fromM: endM,
          toM: (endM += length),
        })),
      };
  const calls = instance.arrival_time.map((arrival, index) => ({
    id: callId(index),
    vessel: { lengthM: instance.ship_len[index] * SECTION_M },
    eta: timeAt(arrival),
    deadline: timeAt(instance.n_periods),
    work: { hours: instance.handling_time[index] },
  }));
  return {
    now: timeAt(0),
    terminal: {
      id: 'barcelona',
      slotMinutes: 60,
      costs: TIME_IN_PORT,
      quays: [{ id: 'A', lengthM, ...layout }],
    },
    calls,
  };
}
