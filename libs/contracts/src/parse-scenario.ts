import { InputError, parseInput } from './input-error.js';
import { type Scenario, scenarioSchema } from './scenario.js';
import type { Terminal } from './terminal.js';

interface PlaceInput {
  quay?: string;
  positionM?: number;
  berth?: string;
}

function spellOut<Place extends PlaceInput>(terminal: Terminal, { berth, ...place }: Place) {
  if (berth === undefined) return place;
  for (const quay of terminal.quays) {
    const found = quay.berths?.find(({ id }) => id === berth);
    if (found) return { ...place, quay: quay.id, positionM: found.fromM };
  }
  throw new InputError(`the terminal has no berth "${berth}"`);
}

export function parseScenario(input: unknown): Scenario {
  const scenario = parseInput(scenarioSchema, input);
  const { terminal } = scenario;
  const calls = scenario.calls.map(({ preferred, pin, berthed, ...call }) => ({
    ...call,
    ...(preferred && { preferred: spellOut(terminal, preferred) }),
    ...(pin && { pin: spellOut(terminal, pin) }),
    ...(berthed && { berthed: spellOut(terminal, berthed) }),
  }));
  return { ...scenario, calls, previous: scenario.previous.map((place) => spellOut(terminal, place)) } as Scenario;
}
