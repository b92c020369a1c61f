import { UNPLACED } from '../../problem/problem.js';
import type { Rectangles } from './rectangles.js';

/** An order of calls, with each call's rank in it. */
export class Permutation {
  readonly calls: Int32Array;
  readonly rank: Int32Array;
  length = 0;

  constructor(capacity: number) {
    this.calls = new Int32Array(capacity);
    this.rank = new Int32Array(capacity);
  }

  put(call: number, rank: number): void {
    this.calls[rank] = call;
    this.rank[call] = rank;
  }

  /** Moves a call to `rank`; those between close up. */
  move(call: number, rank: number): void {
    const step = rank > this.rank[call] ? 1 : -1;
    for (let at = this.rank[call]; at !== rank; at += step) this.put(this.calls[at + step], at);
    this.put(call, rank);
  }

  swap(one: number, other: number): void {
    const rank = this.rank[one];
    this.put(one, this.rank[other]);
    this.put(other, rank);
  }
}

/**
 * Two permutations that say how each two vessels lie (Murata et al. 1996). A vessel that precedes
 * another in both H and V leaves before the other starts. One that precedes it in H and follows it
 * in V lies further up the quay.
 */
export class SequencePair {
  readonly h: Permutation;
  readonly v: Permutation;
  private readonly seen: Uint8Array;
  private readonly byStart: Int32Array;
  private firstUnseen = 0;

  constructor(private readonly rectangles: Rectangles) {
    const count = rectangles.place.length;
    this.h = new Permutation(count);
    this.v = new Permutation(count);
    this.seen = new Uint8Array(count);
    this.byStart = Int32Array.from({ length: count }, (_, call) => call);
  }

  /**
   * Forms the pair of the rectangles as they lie now, with both permutations as near to time order
   * as they can be.
   */
  form(): void {
    const { byStart, seen } = this;
    const { start, place } = this.rectangles;
    // An insertion sort, because little has moved since the last time.
    for (let next = 1; next < byStart.length; next++) {
      const call = byStart[next];
      let at = next;
      for (; at > 0 && start[byStart[at - 1]] > start[call]; at--) byStart[at] = byStart[at - 1];
      byStart[at] = call;
    }
    for (const order of [this.h, this.v]) {
      order.length = 0;
      for (let call = 0; call < seen.length; call++) seen[call] = place[call] === UNPLACED ? 1 : 0;
      for (this.firstUnseen = 0; this.firstUnseen < byStart.length; this.firstUnseen++)
        this.append(order, byStart[this.firstUnseen]);
    }
  }

  /** Appends a call, after all those that cannot follow it. */
  private append(order: Permutation, call: number): void {
    const { byStart, seen } = this;
    if (seen[call] === 1) return;
    seen[call] = 1;
    const { start, end, low, high } = this.rectangles;
    for (let at = this.firstUnseen; at < byStart.length && start[byStart[at]] < end[call]; at++) {
      const other = byStart[at];
      const canFollow = order === this.h ? high[other] <= low[call] : low[other] >= high[call];
      if (!canFollow) this.append(order, other);
    }
    order.put(call, order.length++);
  }
}
