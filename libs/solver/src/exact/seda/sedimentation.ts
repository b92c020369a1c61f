import type { StayList } from '../../bound/stay-list.js';
import type { Budget } from '../../run/budget.js';
import { type CompiledStay, stayAt } from '../stay.js';

const START = 0;
const END = 1;
const CELL_FROM = 2;
const CELL_TO = 3;
const FIELDS = 4;
const NODES_BETWEEN_CHECKS = 64;

/** One call's stays by rising cost: the paper's list ξ. */
export class Domain {
  readonly stays: CompiledStay[];
  readonly cost: Float64Array;
  readonly boxes: Int32Array;

  constructor(list: StayList) {
    const order = Array.from({ length: list.count }, (_, stay) => stay).sort(
      (a, b) => list.cost[a] - list.cost[b],
    );
    const { cellFrom, cellTo } = list.call.places;
    this.stays = order.map((stay) => stayAt(list, stay));
    this.cost = Float64Array.from(order, (stay) => list.cost[stay]);
    this.boxes = Int32Array.from(
      this.stays.flatMap(({ start, end, place }) => [start, end, cellFrom[place], cellTo[place]]),
    );
  }
}

/**
 * The sedimentation algorithm (Kordić et al., 2016, section 2.5): a depth-first search that gives
 * each vessel in turn its cheapest stay left, strikes what that rules out from the domains of the
 * rest, and estimates by the cheapest stay left in each.
 *
 * Ours strikes lazily: it only moves the head of each domain past the stays that are ruled out, and
 * tests a later stay when it is tried. The estimates, and so the tree, are the same, and the
 * cut-off of dear stays needs no step of its own.
 */
export class Sedimentation {
  /** The best stays found, in the order of the domains that were given. */
  found: CompiledStay[] | undefined;
  nodes = 0;
  private order: Domain[] = [];
  private nodesLeft = 0;
  /** For each depth and vessel, the first stay in its domain that keeps clear of those chosen. */
  private readonly heads: Int32Array;
  private readonly chosen: Int32Array;
  private readonly boxes: Int32Array;

  /** Looks for stays that cost at most `limit`; each find lowers that by `leastGain`. */
  constructor(
    private readonly domains: Domain[],
    public limit: number,
    private readonly leastGain: number,
    private readonly budget: Budget,
  ) {
    this.heads = new Int32Array((domains.length + 1) * domains.length);
    this.chosen = new Int32Array(domains.length);
    this.boxes = new Int32Array(domains.length * FIELDS);
  }

  /** True if it searched the whole tree within `nodes`. */
  run(order: Domain[], nodes: number): boolean {
    this.order = order;
    this.nodesLeft = nodes;
    if (order.every(({ cost }) => cost.length > 0))
      this.search(
        0,
        order.reduce((sum, { cost }) => sum + cost[0], 0),
      );
    return this.nodesLeft > 0;
  }

  private search(depth: number, estimate: number): void {
    const { order, heads, boxes } = this;
    if (depth === order.length) return this.report(estimate);
    const domain = order[depth];
    const head = heads[depth * order.length + depth];
    for (let stay = head; stay < domain.cost.length && this.nodesLeft > 0; stay++) {
      const own = estimate + domain.cost[stay] - domain.cost[head];
      if (own > this.limit) return;
      if (stay > head && this.isBlocked(domain, stay, 0, depth)) continue;
      this.nodesLeft--;
      if (++this.nodes % NODES_BETWEEN_CHECKS === 0) {
        this.budget.iterations++;
        if (this.budget.isSpent()) this.nodesLeft = 0;
      }
      this.chosen[depth] = stay;
      for (let field = 0; field < FIELDS; field++)
        boxes[depth * FIELDS + field] = domain.boxes[stay * FIELDS + field];
      const next = this.sediment(depth, own);
      if (next <= this.limit) this.search(depth + 1, next);
    }
  }

  /** Strikes what the stay chosen at `depth` rules out. Returns the new estimate. */
  private sediment(depth: number, before: number): number {
    const { order, heads, limit } = this;
    let estimate = before;
    for (let vessel = depth + 1; vessel < order.length && estimate <= limit; vessel++) {
      const domain = order[vessel];
      const { cost } = domain;
      const old = heads[depth * order.length + vessel];
      let head = old;
      if (this.isBlocked(domain, old, depth, depth + 1)) {
        const most = cost[old] + limit - estimate;
        do if (++head === cost.length || cost[head] > most) return Infinity;
        while (this.isBlocked(domain, head, 0, depth + 1));
        estimate += cost[head] - cost[old];
      }
      heads[(depth + 1) * order.length + vessel] = head;
    }
    return estimate;
  }

  private isBlocked(
    { boxes: own }: Domain,
    stay: number,
    fromDepth: number,
    toDepth: number,
  ): boolean {
    const { boxes } = this;
    const at = stay * FIELDS;
    for (let other = (toDepth - 1) * FIELDS; other >= fromDepth * FIELDS; other -= FIELDS) {
      if (own[at + START] >= boxes[other + END] || own[at + END] <= boxes[other + START]) continue;
      if (
        own[at + CELL_FROM] < boxes[other + CELL_TO] &&
        own[at + CELL_TO] > boxes[other + CELL_FROM]
      )
        return true;
    }
    return false;
  }

  private report(cost: number): void {
    this.limit = cost - this.leastGain;
    this.found = this.domains.map(
      (domain) => domain.stays[this.chosen[this.order.indexOf(domain)]],
    );
  }
}
