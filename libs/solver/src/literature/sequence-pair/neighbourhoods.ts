import { UNPLACED } from '../../problem/problem.js';
import type { Allocation } from './allocation.js';
import { Decoder, NOBODY, type Position } from './decoder.js';
import { Rectangles } from './rectangles.js';
import { SequencePair } from './sequence-pair.js';

/**
 * The six neighbourhoods pair a vessel with at most this many of those that lie on this many of its
 * cheaper positions.
 */
const MOST_PARTNERS = 4;
const WANTED_POSITIONS = 24;

/**
 * The neighbourhoods of an allocation's sequence pair. Each search takes the first neighbour that
 * is cheaper, and says if there was one.
 */
export class Neighbourhoods {
  /** The calls that the last improvement moved. */
  moved: number[] = [];
  private readonly rectangles: Rectangles;
  private readonly pair: SequencePair;
  private readonly decoder: Decoder;

  constructor(private readonly allocation: Allocation) {
    this.rectangles = new Rectangles(allocation.problem);
    this.pair = new SequencePair(this.rectangles);
    this.decoder = new Decoder(this.rectangles, this.pair, allocation.lists);
  }

  /** Call it when the allocation has been changed from outside. */
  formPair(): void {
    this.rectangles.load(this.allocation.solution);
    this.pair.form();
  }

  /** A cheaper position that is free needs no change to the others. */
  settle(call: number): boolean {
    if (!this.allocation.settle(call)) return false;
    this.moved = [call];
    this.formPair();
    return true;
  }

  changePositionH(call: number, k: number): boolean {
    return this.tryShift(call, -k, 0) || this.tryShift(call, k, 0);
  }

  changePositionV(call: number, k: number): boolean {
    return this.tryShift(call, 0, -k) || this.tryShift(call, 0, k);
  }

  changePositionHV(call: number, k: number): boolean {
    return (
      this.tryShift(call, -k, -k) ||
      this.tryShift(call, -k, k) ||
      this.tryShift(call, k, -k) ||
      this.tryShift(call, k, k)
    );
  }

  /**
   * Section 4.4, in its order: single swap in H, then in V; single move in H, then in V; double
   * swap; double move.
   */
  searchSix(call: number): boolean {
    if (this.rectangles.place[call] === UNPLACED) return false;
    const { h, v } = this.pair;
    const distance = (other: number) =>
      Math.abs(h.rank[other] - h.rank[call]) + Math.abs(v.rank[other] - v.rank[call]);
    const partners = this.allocation
      .callsIn(this.allocation.regionWantedBy(call, WANTED_POSITIONS))
      .filter((other) => other !== call)
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MOST_PARTNERS);
    return (
      partners.some((other) => this.trySwap(call, other, true, false)) ||
      partners.some((other) => this.trySwap(call, other, false, true)) ||
      partners.some((other) => this.tryMove(call, h.rank[other], v.rank[call])) ||
      partners.some((other) => this.tryMove(call, h.rank[call], v.rank[other])) ||
      partners.some((other) => this.trySwap(call, other, true, true)) ||
      partners.some((inH) => partners.some((inV) => this.tryMove(call, h.rank[inH], v.rank[inV])))
    );
  }

  private tryShift(call: number, stepsH: number, stepsV: number): boolean {
    const { h, v } = this.pair;
    const rankH = h.rank[call] + stepsH;
    const rankV = v.rank[call] + stepsV;
    if (
      this.rectangles.place[call] === UNPLACED ||
      Math.min(rankH, rankV) < 0 ||
      Math.max(rankH, rankV) >= h.length
    )
      return false;
    return this.tryMove(call, rankH, rankV);
  }

  private tryMove(call: number, rankH: number, rankV: number): boolean {
    const { h, v } = this.pair;
    const oldH = h.rank[call];
    const oldV = v.rank[call];
    h.move(call, rankH);
    v.move(call, rankV);
    const positions = this.decoder.decode(call, NOBODY);
    h.move(call, oldH);
    v.move(call, oldV);
    return this.take(positions);
  }

  private trySwap(call: number, other: number, inH: boolean, inV: boolean): boolean {
    const { h, v } = this.pair;
    if (inH) h.swap(call, other);
    if (inV) v.swap(call, other);
    const positions = this.decoder.decode(call, other);
    if (inH) h.swap(call, other);
    if (inV) v.swap(call, other);
    return this.take(positions);
  }

  private take(positions: Position[] | undefined): boolean {
    if (!positions || !this.allocation.improveTo(positions)) return false;
    this.moved = positions.map(({ call }) => call);
    this.formPair();
    return true;
  }
}
