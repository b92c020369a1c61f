import type { Call, Warning } from '#contracts';
import { lingerSlots } from '../problem/interaction.js';
import { hasRule } from '../problem/rules.js';
import { nameOf, whyNoStay } from './why-no-stay.js';
import type { Compiler } from '../problem/compiler.js';
import { UNPLACED } from '../problem/problem.js';
import { placesClash } from '../problem/stay.js';
import { Random } from '../random/random.js';
import { Board } from '../schedule/board.js';
import { Inserter } from '../schedule/inserter.js';
import type { Solution } from '../schedule/solution.js';

const PART_NAMES = { quay: 'quay', positionM: 'position', start: 'start' } as const;

/**
 * Says which parts of a pin are set aside, and what stands in their way. `required` holds the calls
 * that came first.
 */
export function brokenPinWarning(
  compiler: Compiler,
  required: Solution,
  index: number,
  kept: Call['pin'],
): Warning {
  const source = compiler.scenario.calls[index];
  const { id, pin } = source;
  const parts = (['quay', 'positionM', 'start'] as const).filter(
    (part) => pin?.[part] !== undefined && kept?.[part] === undefined,
  );
  const setAside = `${parts.map((part) => PART_NAMES[part]).join(' and ')} of ${nameOf(source)} ${parts.length > 1 ? 'are' : 'is'} set aside`;
  return {
    code: 'pin-broken',
    call: id,
    message: `The pinned ${setAside}: ${obstacle(compiler, required, index)}.`,
  };
}

function obstacle(compiler: Compiler, required: Solution, index: number): string {
  const { pin } = compiler.scenario.calls[index];
  const pinned = compiler.compileCall(index, pin);
  const { calls } = compiler.problem;
  const alone = new Board({ ...compiler.problem, calls: calls.with(index, pinned) });
  if (!new Inserter(alone, new Random(1)).insert(index)) return whyNoStay(compiler, pinned, pin);
  const { place, start, end } = alone.solution;
  const linger = lingerSlots(compiler.problem);
  const meanwhile = calls.filter(
    ({ index: other }) =>
      other !== index &&
      required.place[other] !== UNPLACED &&
      required.start[other] < end[index] + linger &&
      start[index] < required.end[other] + linger,
  );
  const inTheWay = meanwhile.filter((other) =>
    placesClash(pinned, place[index], other, required.place[other.index]),
  );
  const names = (inTheWay.length > 0 ? inTheWay : meanwhile)
    .map(({ source, berthed }) => `${nameOf(source)} (${berthed ? 'berthed' : 'pinned first'})`)
    .join(', ');
  if (inTheWay.length > 0) return `it collides with ${names}`;
  const needs = hasRule(compiler.problem, 'limits on movements') ? 'cranes or pilots' : 'cranes';
  return `the ${needs} that it needs are taken by ${names}`;
}
