import { formatTime, HOUR_MS, parseInput, parseScenario, type ScenarioInput } from '#contracts';
import { Random } from '../random/random.js';
import { berthClassCase } from './berth-classes.js';
import { betaCase } from './beta-case.js';
import { craneClassCase } from './crane-classes.js';
import { type GenerateOptions, generateOptionsSchema } from './options.js';

/** A scenario drawn as one of the papers draws its test cases. The same options give the same scenario. */
export function generateScenario(input: GenerateOptions): ScenarioInput {
  const options = parseInput(generateOptionsSchema, input);
  const { family, now, seed } = options;
  const random = new Random(seed);
  // Hour 0 is a slot boundary, so that whole hours in the paper are whole slots here.
  const stepMs = (family === 'cranes' || family === 'beta' ? 1 : 3) * HOUR_MS;
  const zeroMs = Math.ceil(Date.parse(now) / stepMs) * stepMs;
  const timeAt = (hour: number) => formatTime(zeroMs + hour * HOUR_MS);
  const drawn =
    options.family === 'cranes'
      ? craneClassCase(options, random, timeAt)
      : options.family === 'beta'
        ? betaCase(options, random, timeAt)
        : berthClassCase(options, random, timeAt);
  const digits = Math.max(3, String(options.calls).length);
  const scenario = {
    now,
    terminal: { id: family, slotMinutes: (stepMs / HOUR_MS) * 60, ...drawn.terminal },
    calls: drawn.calls.map((call, index) => ({
      id: `C${String(index + 1).padStart(digits, '0')}`,
      ...call,
    })),
  };
  // Options that are each within range can together pass the size that a scenario may have.
  parseScenario(scenario);
  return scenario;
}
