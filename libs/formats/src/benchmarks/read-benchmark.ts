import { InputError, type ScenarioInput } from '#contracts';
import { parseData } from '../text/data-file.js';
import { type DiscreteInstance, readCordeau, readLallaRuiz } from './discrete-instance.js';
import { callId, TIME_IN_PORT, timeAt } from './periods.js';
import { santiniScenario } from './santini.js';

export const BENCHMARK_FORMATS = ['cordeau', 'lalla-ruiz', 'kramer', 'santini'] as const;
export type BenchmarkFormat = (typeof BENCHMARK_FORMATS)[number];

/** The gap keeps the berths discrete. */
const [BERTH_M, BERTH_PITCH_M] = [100, 110];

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
