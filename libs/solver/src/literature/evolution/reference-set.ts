import type { Random } from '../../random/random.js';
import type { Individual } from './evaluator.js';

/** The scatter search's set of good and of diverse individuals: Barbosa 2018, section 6.1. */
export class ReferenceSet {
  /** Cheapest first. */
  members: Individual[] = [];
  private readonly mates = new WeakMap<Individual, WeakSet<Individual>>();

  constructor(
    private readonly good: number,
    private readonly diverse: number,
  ) {}

  /**
   * Takes the best of a new population (only two, if there are members already), then those that
   * are least like the good members.
   */
  rebuild(population: Individual[]): void {
    const ranked = distinctByCost(population);
    const kept = [
      ...this.members.slice(0, this.good),
      ...ranked.splice(0, this.members.length > 0 ? 2 : this.good),
    ];
    const others = ranked
      .map((item) => ({ item, distance: distanceFrom(kept, item) }))
      .sort((a, b) => b.distance - a.distance);
    const room = Math.max(0, this.good + this.diverse - kept.length);
    this.members = distinctByCost([...kept, ...others.slice(0, room).map(({ item }) => item)]);
  }

  /** Random pairs, none of which has been drawn before. */
  drawPairs(random: Random): [Individual, Individual][] {
    const order = this.members.map((_, at) => at);
    random.shuffle(order);
    const pairs: [Individual, Individual][] = [];
    for (let at = 1; at < order.length; at += 2) {
      const [one, other] = [this.members[order[at - 1]], this.members[order[at]]];
      if (this.mates.get(one)?.has(other) || this.mates.get(other)?.has(one)) continue;
      this.mates.set(one, (this.mates.get(one) ?? new WeakSet()).add(other));
      pairs.push([one, other]);
    }
    return pairs;
  }

  /**
   * Keeps the best of members and offspring, and returns the share of the set that is as it was.
   */
  update(offspring: Individual[]): number {
    const before = new Set(this.members);
    this.members = distinctByCost([...this.members, ...offspring]).slice(
      0,
      this.good + this.diverse,
    );
    return this.members.filter((member) => before.has(member)).length / this.members.length;
  }
}

/** The fewest starts in which an individual differs from a member. */
function distanceFrom(members: Individual[], { starts }: Individual): number {
  let least = Infinity;
  for (const member of members) {
    let distance = 0;
    for (let call = 0; call < starts.length && distance < least; call++)
      if (starts[call] !== member.starts[call]) distance++;
    if (distance < least) least = distance;
  }
  return least;
}

/** Cheapest first, without repeats of one schedule. */
function distinctByCost(individuals: Individual[]): Individual[] {
  const distinct: Individual[] = [];
  for (const item of individuals.toSorted((a, b) => a.cost - b.cost)) {
    const sameCost = distinct.slice(distinct.findLastIndex(({ cost }) => cost < item.cost) + 1);
    if (distanceFrom(sameCost, item) > 0) distinct.push(item);
  }
  return distinct;
}
