import { formatTime, HOUR_MS, parseInput, parseScenario, type ScenarioInput } from '#contracts';
import { Random } from '../random/random.js';
import { berthClassCase } from './berth-classes.js';
import { betaCase } from './beta-case.js';
import { craneClassCase } from './crane-classes.js';
import type { DrawnCase, TimeAt } from './drawn-case.js';
import { crewedCase, workingCase } from './liner-cases.js';
import { type GenerateOptions, generateOptionsSchema, type OptionsOf } from './options.js';

/** A scenario drawn as a paper draws its cases, or at an invented terminal. The same options give the same scenario. */
export function generateScenario(input: GenerateOptions): ScenarioInput {
  const options = parseInput(generateOptionsSchema, input);
  const { family, now, seed } = options;
  const random = new Random(seed);
  // Hour 0 is a slot boundary, so that whole hours in the paper are whole slots here.
  const stepMs = (['discrete', 'hybrid', 'static'].includes(family) ? 3 : 1) * HOUR_MS;
  const zeroMs = Math.ceil(Date.parse(now) / stepMs) * stepMs;
  const timeAt = (hour: number) => formatTime(zeroMs + Math.round(hour * HOUR_MS));
  const { terminal, calls, ...rest } = drawCase(options, random, timeAt);
  const digits = Math.max(3, String(options.calls).length);
  const scenario = {
    now,
    terminal: { id: family, slotMinutes: (stepMs / HOUR_MS) * 60, ...terminal },
    calls: calls.map((call, index) => ({
      id: `C${String(index + 1).padStart(digits, '0')}`,
      ...call,
    })),
    ...rest,
  };
  // Options that are each within range can together pass the size that a scenario may have.
  parseScenario(scenario);
  return scenario;
}

function drawCase(options: OptionsOf<string>, random: Random, timeAt: TimeAt): DrawnCase {
  switch (options.family) {
    case 'cranes':
      return craneClassCase(options, random, timeAt);
    case 'beta':
      return betaCase(options, random, timeAt);
    case 'working':
      return workingCase(options, random, timeAt);
    case 'crewed':
      return crewedCase(options, random, timeAt);
    default:
      return berthClassCase(options, random, timeAt);
  }
}
