import {
  type Call,
  DEFAULT_WEIGHTS,
  HOUR_MS,
  type PreviousAssignment,
  type Terminal,
  WEIGHT_NAMES,
  type Weights,
} from '#contracts';
import { type Charges, COST_TERMS, type Ramp, type TermInput } from './cost-terms.js';
import { type CallCosts, NEVER, type WeightedTerm } from './problem.js';
import type { SlotClock } from './slot-clock.js';
import { RAMP_FIELDS } from './stay.js';

/** Sums the terms of one call, by shape, into what the kernels in `stay.ts` read. */
export function compileCosts(
  call: Call,
  terminal: Terminal,
  clock: SlotClock,
  previous: PreviousAssignment | undefined,
): CallCosts {
  const eta = call.berthed ? 0 : clock.exact(call.eta);
  const hours = clock.slotHours;
  const terms = termsOf({
    call,
    terminal,
    clock,
    hours,
    eta,
    previous,
    ...windowOf(call, terminal),
  });
  const sum = (shape: Exclude<keyof Charges, 'start' | 'end' | 'atPlace' | 'perSlotAt'>) =>
    terms.reduce((total, { weight, charges }) => total + weight * (charges[shape] ?? 0), 0);
  const previousStart = previous && !call.berthed ? clock.exact(previous.start) : 0;
  const changeCost = sum('moved');
  const starts = terms.flatMap(({ charges }) => charges.start ?? []);
  const marksOf = (ramps: Ramp[]) => [
    eta,
    ...(changeCost > 0 ? [previousStart] : []),
    ...ramps.map(({ mark }) => mark),
  ];
  return {
    terms,
    eta,
    previousStart,
    previousEnd: previous?.end ? clock.exact(previous.end) : -NEVER,
    startRamps: packRamps(terms, 'start'),
    endRamps: packRamps(terms, 'end'),
    startCostFallsUntil: Math.min(...marksOf(starts)),
    startCostRisesFrom: Math.ceil(Math.max(...marksOf(starts.filter(({ before }) => before)))),
    changeCost,
    craneSlotCost: sum('perCraneSlot'),
    stintCost: sum('perStint'),
    craneChangeCost: previous?.cranes ? sum('onlyCranesChanged') : 0,
    soonerEndCost: sum('sailsSooner'),
  };
}

function termsOf(input: TermInput): WeightedTerm[] {
  const given: Weights = input.terminal.costs ?? DEFAULT_WEIGHTS;
  const terms = [];
  for (const name of WEIGHT_NAMES) {
    const weight = input.call.costs?.[name] ?? given[name] ?? 0;
    const charges = weight > 0 && COST_TERMS[name](input);
    if (charges) terms.push({ name, weight, charges });
  }
  return terms;
}

function windowOf({ eta, proForma }: Call, { windows }: Terminal) {
  const lateMs = proForma === undefined ? 0 : Date.parse(eta) - Date.parse(proForma);
  const missed = windows !== undefined && lateMs > windows.graceHours * HOUR_MS;
  return missed ? { share: windows.offWindowShare, slipMs: lateMs } : { share: 1, slipMs: 0 };
}

/** Ramps with one mark become one. The layout is given in `stay.ts`. */
function packRamps(terms: WeightedTerm[], time: 'start' | 'end'): Float64Array {
  const packed: number[] = [];
  for (const { weight, charges } of terms) {
    for (const { mark, before = 0, after = 0, step = 0 } of charges[time] ?? []) {
      let at = 0;
      while (at < packed.length && packed[at] !== mark) at += RAMP_FIELDS;
      if (at === packed.length) packed.push(mark, 0, 0, 0);
      packed[at + 1] += weight * before;
      packed[at + 2] += weight * after;
      packed[at + 3] += weight * step;
    }
  }
  return new Float64Array(packed);
}
