import type { CompiledCall } from '../problem/problem.js';
import type { Board } from '../schedule/board.js';
import type { Solution } from '../schedule/solution.js';

const MOST_PASSES = 8;

/**
 * Reorders crane counts so that cranes join and leave a vessel less often. Turning a run of slots
 * back to front changes neither work nor cost, only the steps at its two ends. Where the cranes are
 * all in use, neighbours turn theirs together.
 */
export class CraneSmoother {
  private readonly before: Solution;
  private readonly draft: Solution;

  constructor(
    private readonly board: Board,
    private readonly calls: CompiledCall[],
  ) {
    this.before = board.solution.clone();
    this.draft = board.solution.clone();
  }

  smooth(): void {
    let unsettled = this.calls;
    for (let pass = 0; pass < MOST_PASSES; pass++)
      unsettled = unsettled.filter((call) => this.smoothCall(call));
    for (const call of this.calls) this.smoothCall(call);
  }

  private smoothCall(call: CompiledCall): boolean {
    const edges: number[] = [];
    const [first, stop] = [this.firstSlot(call), this.stopSlot(call)];
    for (let slot = first; slot <= stop; slot++)
      if (this.countAt(call, slot) !== this.countAt(call, slot - 1)) edges.push(slot);
    if (edges.length <= 3) return false;
    const { place } = this.board.solution;
    const quay = call.places.quay[place[call.index]];
    const neighbours = this.calls.filter(
      (other) =>
        other !== call &&
        other.places.quay[place[other.index]] === quay &&
        this.firstSlot(other) < stop &&
        this.stopSlot(other) > first,
    );
    let improved = false;
    for (const [at, from] of edges.entries()) {
      for (const until of edges.slice(at + 2)) {
        if (this.stepsSaved(call, from, until) <= 0) continue;
        const partners = neighbours.filter(
          (other) => this.firstSlot(other) <= from && this.stopSlot(other) >= until,
        );
        const teams = [
          [],
          ...partners.map((partner) => [partner]),
          ...(partners.length > 1 ? [partners] : []),
        ];
        improved = teams.some((team) => this.tryTurning([call, ...team], from, until)) || improved;
      }
    }
    return improved;
  }

  private tryTurning(team: CompiledCall[], from: number, until: number): boolean {
    if (team.reduce((sum, call) => sum + this.stepsSaved(call, from, until), 0) <= 0) return false;
    const { board, before, draft } = this;
    for (const call of team) {
      const offset = board.problem.profileFrom[call.index] - this.firstSlot(call);
      draft.copyStay(before, call.index);
      draft.cranes.subarray(offset + from, offset + until).reverse();
      board.remove(call.index);
    }
    const fits = team.every(({ index }) => {
      if (!board.fits(draft, index)) return false;
      board.put(draft, index);
      return true;
    });
    for (const { index } of team) {
      if (fits) before.copyStay(draft, index);
      else board.remove(index);
    }
    if (!fits) for (const { index } of team) board.put(before, index);
    return fits;
  }

  /**
   * How many fewer cranes join or leave if the slots from `from` up to `until` are turned. Work
   * must still end with a crane.
   */
  private stepsSaved(call: CompiledCall, from: number, until: number): number {
    const [left, first] = [this.countAt(call, from - 1), this.countAt(call, from)];
    const [last, right] = [this.countAt(call, until - 1), this.countAt(call, until)];
    if (first === 0 && until === this.stopSlot(call)) return -Infinity;
    return (
      Math.abs(left - first) +
      Math.abs(last - right) -
      Math.abs(left - last) -
      Math.abs(first - right)
    );
  }

  private countAt(call: CompiledCall, slot: number): number {
    const at = slot - this.firstSlot(call);
    return at >= 0 && at < this.before.workSlots[call.index]
      ? this.before.cranes[this.board.problem.profileFrom[call.index] + at]
      : 0;
  }

  private firstSlot(call: CompiledCall): number {
    return this.before.start[call.index] + call.mooringSlots;
  }

  private stopSlot(call: CompiledCall): number {
    return this.firstSlot(call) + this.before.workSlots[call.index];
  }
}
