import type { CraneShift } from '#contracts';
import type { Compiler } from '../problem/compiler.js';
import { type CompiledCall, type Reach, UNPLACED } from '../problem/problem.js';
import { railKey } from '../schedule/board.js';
import type { Solution } from '../schedule/solution.js';

const IDLE = -1;
const SWEEPS = 4;

// What giving a crane to a call in a slot is worth. Each kind outweighs those below it.
const AS_PUBLISHED = 1000;
const AS_IN_NEXT_DOOR_SLOT = 10;

interface Demand {
  call: CompiledCall;
  key: number;
  count: number;
  reach: Reach;
  /** Where the hull's middle lies along the rail, in cranes. */
  middle: number;
}

/** Names the cranes of a solution, for each call. It keeps the previous plan's cranes first, then keeps each crane on its vessel. */
export function nameCranes(compiler: Compiler, solution: Solution): CraneShift[][] {
  const shifts = compiler.problem.calls.map((): CraneShift[] => []);
  compiler.layouts.forEach((_, quay) => new RailNamer(compiler, solution, quay).name(shifts));
  return shifts;
}

class RailNamer {
  private readonly ids: string[];
  /** One entry for each crane wanted in a slot, in quay order. */
  private readonly demands: Demand[][] = [];
  /** The call that each crane serves in each slot, in this plan and in the previous one. */
  private readonly serves: Int32Array;
  private readonly published: Int32Array;
  private readonly worth: Float64Array;

  constructor(
    private readonly compiler: Compiler,
    solution: Solution,
    private readonly quay: number,
  ) {
    this.ids = compiler.layouts[quay].quay.cranes?.map(({ id }) => id) ?? [];
    const calls = compiler.problem.calls.filter(
      ({ index, places }) =>
        solution.place[index] !== UNPLACED &&
        solution.workSlots[index] > 0 &&
        places.quay[solution.place[index]] === quay,
    );
    const slots = calls.reduce((last, { index }) => Math.max(last, solution.end[index]), 0);
    for (let slot = 0; slot < slots; slot++) this.demands.push([]);
    this.serves = new Int32Array((slots + 1) * this.ids.length).fill(IDLE);
    this.published = this.serves.slice();
    this.worth = new Float64Array((this.ids.length + 1) ** 2);
    for (const call of calls) this.addCall(call, solution);
    for (const demands of this.demands) demands.sort((a, b) => a.key - b.key);
  }

  name(shifts: CraneShift[][]): void {
    const slots = this.demands.length;
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      const forwards = sweep % 2 === 0;
      for (let step = 0; step < slots; step++)
        this.assign(forwards ? step : slots - 1 - step, forwards ? -1 : 1);
    }
    const { clock } = this.compiler;
    const open = new Map<number, { shift: CraneShift; until: number }>();
    const close = ({ shift, until }: { shift: CraneShift; until: number }) =>
      (shift.until = clock.timeOf(until));
    this.demands.forEach((demands, slot) => {
      for (const index of new Set(demands.map(({ call }) => call.index))) {
        const ids = this.ids.filter(
          (_, crane) => this.serves[slot * this.ids.length + crane] === index,
        );
        const last = open.get(index);
        if (
          last?.until === slot &&
          ids.length === last.shift.ids.length &&
          ids.every((id, at) => id === last.shift.ids[at])
        ) {
          last.until++;
          continue;
        }
        if (last) close(last);
        const shift = { from: clock.timeOf(slot), until: '', ids };
        shifts[index].push(shift);
        open.set(index, { shift, until: slot + 1 });
      }
    });
    open.forEach(close);
  }

  private addCall(call: CompiledCall, solution: Solution): void {
    const { problem, clock, layouts, previous } = this.compiler;
    const { index, places, source } = call;
    const place = solution.place[index];
    const reach = problem.rails[this.quay].reaches[places.reach[place]];
    const middleM = places.positionM[place] + (source.vessel?.lengthM ?? 0) / 2;
    const middle = (middleM / layouts[this.quay].quay.lengthM) * this.ids.length - 0.5;
    for (let at = 0; at < solution.workSlots[index]; at++) {
      const demand = {
        call,
        key: railKey(call, place),
        count: solution.cranes[problem.profileFrom[index] + at],
        reach,
        middle,
      };
      for (let crane = 0; crane < demand.count; crane++)
        this.demands[solution.start[index] + call.mooringSlots + at].push(demand);
    }
    for (const { from, until, ids } of previous.get(source.id)?.cranes ?? []) {
      const stop = Math.min(this.demands.length, clock.ceil(until));
      for (const crane of ids.map((id) => this.ids.indexOf(id)).filter((found) => found >= 0)) {
        for (let slot = Math.max(0, clock.floor(from)); slot < stop; slot++)
          this.published[slot * this.ids.length + crane] = index;
      }
    }
  }

  /** Matches the slot's demands to cranes in rail order, for the greatest worth. The slot at offset `behind` was matched just before. */
  private assign(slot: number, behind: number): void {
    const demands = this.demands[slot];
    if (demands.length === 0) return;
    const { worth, serves, published } = this;
    const cranes = this.ids.length;
    const stride = cranes + 1;
    const state = this.compiler.problem.rails[this.quay].stateAt[slot] * stride;
    const row = slot * cranes;
    demands.forEach(({ call: { index }, reach, middle }, met) => {
      const at = (met + 1) * stride;
      worth[at] = -Infinity;
      for (let crane = 0; crane < cranes; crane++) {
        let gain = -Infinity;
        if (reach.before[state + crane + 1] > reach.before[state + crane]) {
          gain = worth[at - stride + crane] - Math.abs(crane - middle) / cranes;
          if (published[row + crane] === index) gain += AS_PUBLISHED;
          if (serves[row + behind * cranes + crane] === index) gain += AS_IN_NEXT_DOOR_SLOT * 1.2;
          if (serves[row - behind * cranes + crane] === index) gain += AS_IN_NEXT_DOOR_SLOT;
        }
        worth[at + crane + 1] = Math.max(worth[at + crane], gain);
      }
    });
    for (let crane = cranes - 1, met = demands.length; crane >= 0; crane--) {
      const used = met > 0 && worth[met * stride + crane + 1] > worth[met * stride + crane];
      serves[row + crane] = used ? demands[--met].call.index : IDLE;
    }
  }
}
