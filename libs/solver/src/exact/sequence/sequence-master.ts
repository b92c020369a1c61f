import { MipModel, type Term, times } from '../highs/mip-model.js';
import type { CompiledStay } from '../stay.js';
import { timeVisits, type Visit } from './berth-timing.js';

/** The visits that one berth can have, by call. */
export type Berth = Map<number, Visit>;

/** Where a berth's sequence begins and ends. */
const DEPOT = -1;

/**
 * The master of Barbosa (2018), section 5.2: a binary for each call that can follow another on a
 * berth. It pays each call's least cost on its berth, and learns from cuts what the waiting costs.
 */
export class SequenceMaster {
  readonly model = new MipModel();
  readonly figures = { subtourCuts: 0, feasibilityCuts: 0, optimalityCuts: 0 };
  /** For each berth, the binary of each arc, by its tail and then its head. */
  private readonly arcs: Map<number, Map<number, number>>[];
  /** What each call pays above its least cost. */
  private readonly extras: Map<number, number>;
  private readonly known = new Set<string>();

  constructor(
    calls: number[],
    private readonly berths: Berth[],
  ) {
    this.extras = new Map(calls.map((call) => [call, this.model.variable(1, 0, Infinity)]));
    this.arcs = berths.map((berth) => this.addBerth(berth));
    // (2.23)
    for (const call of calls)
      this.model.count(
        1,
        this.arcs.flatMap((arcs) => [...(arcs.get(call)?.values() ?? [])]),
        1,
      );
  }

  /**
   * Times each berth's sequence and adds the cuts that it gives. Returns the stays, if they are a
   * whole plan.
   */
  check(solution: Float64Array): CompiledStay[] | undefined {
    const stays: CompiledStay[] = [];
    this.arcs.forEach((arcs, berth) => {
      const next = new Map<number, number>();
      for (const [tail, heads] of arcs)
        for (const [head, column] of heads) if (solution[column] > 0.5) next.set(tail, head);
      const follow = (first: number) => {
        const tour = [];
        for (let call: number | undefined = first; call !== undefined && next.has(call);) {
          const after = next.get(call);
          tour.push(call);
          next.delete(call);
          call = after;
        }
        return tour;
      };
      stays.push(...this.checkSequence(berth, follow(DEPOT).slice(1)));
      for (const first of next.keys()) this.forbidSubtour(follow(first));
    });
    return stays.length === this.extras.size ? stays : undefined;
  }

  private addBerth(berth: Berth): Map<number, Map<number, number>> {
    const { model } = this;
    const nodes = [DEPOT, ...berth.keys()];
    const canFollow = (tail: number, head: number) =>
      tail === DEPOT ||
      head === DEPOT ||
      (tail !== head && berth.get(tail)!.stays[0].end <= berth.get(head)!.stays.at(-1)!.start);
    const arcsFrom = (tail: number) =>
      new Map(
        nodes
          .filter((head) => canFollow(tail, head))
          .map((head) => [head, model.binary(berth.get(tail)?.leastCost)]),
      );
    const arcs = new Map(nodes.map((tail) => [tail, arcsFrom(tail)]));
    // (2.24) to (2.26)
    model.count(1, arcs.get(DEPOT)!.values(), 1);
    const busy: Term[] = [];
    let [opens, closes] = [Infinity, 0];
    for (const [call, { stays }] of berth) {
      const leaving = [...arcs.get(call)!.values()];
      model.exactly(
        [
          ...times(1, leaving),
          ...times(
            -1,
            nodes.flatMap((tail) => arcs.get(tail)!.get(call) ?? []),
          ),
        ],
        0,
      );
      busy.push(
        ...times(
          stays.reduce((least, { start, end }) => Math.min(least, end - start), Infinity),
          leaving,
        ),
      );
      opens = Math.min(opens, stays[0].start);
      closes = Math.max(closes, stays.at(-1)!.end);
    }
    // (5.21)
    model.atMost(busy, closes - opens);
    return arcs;
  }

  /** (5.22): what is a subtour on one berth is a subtour on all. */
  private forbidSubtour(tour: number[]): void {
    if (!this.isNew(`tour ${tour.join()}`)) return;
    for (let berth = 0; berth < this.arcs.length; berth++) {
      const columns = this.chainOf(berth, [...tour, tour[0]]);
      if (columns.length < tour.length) continue;
      this.model.count(0, columns, columns.length - 1);
      this.figures.subtourCuts++;
    }
  }

  /**
   * A cut names only the calls that its cost hangs on: for each call, the shortest run up to it
   * that makes it as dear.
   */
  private checkSequence(berth: number, sequence: number[]): CompiledStay[] {
    const timed = (calls: number[]) =>
      timeVisits(calls.map((call) => this.berths[berth].get(call)!));
    const added = (first: number, last: number) =>
      timed(sequence.slice(first, last + 1)).extra - timed(sequence.slice(first, last)).extra;
    for (let last = 1; last < sequence.length; last++) {
      const most = added(0, last);
      let first = last;
      while (added(first, last) < most - 1e-9) first--;
      const chain = sequence.slice(first, last + 1);
      this.addCut(berth, chain, timed(chain).extra);
      if (most === Infinity) return [];
    }
    const { extra, stays } = timed(sequence);
    this.addCut(berth, sequence, extra);
    return stays;
  }

  /**
   * A combinatorial cut: if every arc of the chain is used, its calls pay at least `extra`, which
   * can be Infinity.
   */
  private addCut(berth: number, chain: number[], extra: number): void {
    if (extra <= 0 || !this.isNew(`${berth} ${chain.join()}`)) return;
    const columns = this.chainOf(berth, chain);
    this.figures[extra === Infinity ? 'feasibilityCuts' : 'optimalityCuts']++;
    if (extra === Infinity) return this.model.count(0, columns, columns.length - 1);
    this.model.atLeast(
      [
        ...times(
          1,
          chain.map((call) => this.extras.get(call)!),
        ),
        ...times(-extra, columns),
      ],
      extra * (1 - columns.length),
    );
  }

  private chainOf(berth: number, calls: number[]): number[] {
    return calls.slice(1).flatMap((head, at) => this.arcs[berth].get(calls[at])?.get(head) ?? []);
  }

  private isNew(cut: string): boolean {
    return this.known.size < this.known.add(cut).size;
  }
}
