import { type Call, type Limit, MINUTE_MS, type Quay, type Scenario } from '#contracts';
import { limitSpans } from '#planning';
import { type CraneSet, idsOf, shareRail } from './brute-force-cranes.js';

/** In one slot a stay takes `count` cranes among its `choices`. Where names matter, it takes all. */
export interface Gang {
  choices: CraneSet;
  count: number;
}

/** Times are slots from the first. */
export interface TrialStay {
  call: Call;
  quay: Quay;
  lowM: number;
  highM: number;
  /** With the berths that it touches, or its clearance. */
  takenToM: number;
  start: number;
  end: number;
  workStart: number;
  /** One for each slot from `workStart` on. */
  gangs: Gang[];
  /** On an empty quay. Neighbours can only add to it. */
  cost: number;
}

const gangAt = ({ gangs, workStart }: TrialStay, slot: number): Gang | undefined =>
  gangs[slot - workStart];

/** The rules that hold between stays. The verifier checks each whole plan that passes them. */
export class SharedRules {
  readonly slotMs: number;
  readonly firstMs: number;
  private readonly transferSlots: number;
  private readonly turnoverSlots: number;
  private readonly limitsBySlot = new Map<number, Limit[]>();

  constructor(private readonly scenario: Scenario) {
    this.slotMs = scenario.terminal.slotMinutes * MINUTE_MS;
    this.firstMs = Math.floor(Date.parse(scenario.now) / this.slotMs) * this.slotMs;
    this.transferSlots = this.slotsOf(scenario.terminal.craneTransferMinutes);
    this.turnoverSlots = this.slotsOf(scenario.terminal.turnoverMinutes);
  }

  slotsOf(minutes = 0): number {
    return Math.ceil(minutes / this.scenario.terminal.slotMinutes);
  }

  msOf(slot: number): number {
    return this.firstMs + slot * this.slotMs;
  }

  /** The lowest limit that counts a quay in a slot. */
  mostAt(on: Limit['on'], quay: Quay, slot: number): number {
    const limits = this.limitsAt(slot).filter((limit) => limit.on === on && counts(limit, quay));
    return Math.min(...limits.map(({ count }) => count));
  }

  /** Whether a stay can join others that fit together, if every vessel can sail when it wants. */
  fits(stay: TrialStay, others: TrialStay[]): boolean {
    if (others.some((other) => this.collide(stay, other))) return false;
    if (others.some((other) => this.rushesCrane(stay, other))) return false;
    const all = [...others, stay];
    const berthing = all.filter(({ call, start }) => !call.berthed && start === stay.start);
    if (this.brokenLimit('movements', stay.start, berthing, () => 1)) return false;
    return stay.gangs.every((_, at) => {
      const slot = stay.workStart + at;
      const cranesOf = (each: TrialStay) => gangAt(each, slot)?.count ?? 0;
      return !this.brokenLimit('cranes', slot, all, cranesOf) && this.share(all, stay.quay, slot);
    });
  }

  collide(a: TrialStay, b: TrialStay): boolean {
    if (a.quay !== b.quay || (a.call.berthed && b.call.berthed)) return false;
    const inTime = a.start < b.end + this.turnoverSlots && b.start < a.end + this.turnoverSlots;
    return inTime && a.lowM < b.takenToM && b.lowM < a.takenToM;
  }

  /** The vessels that sail in one slot with too many movements. One of them has to wait. */
  crowdedSailings(stays: TrialStay[]): TrialStay[] {
    for (const { end: slot } of stays) {
      const moving = stays.filter(
        ({ call, start, end }) => end === slot || (start === slot && !call.berthed),
      );
      const limit = this.brokenLimit('movements', slot, moving, () => 1);
      if (limit) return moving.filter(({ end, quay }) => end === slot && counts(limit, quay));
    }
    return [];
  }

  /** Stays that fit together, as assignments with named cranes. */
  assignmentsOf(stays: TrialStay[]) {
    const timeOf = (slot: number) => new Date(this.msOf(slot)).toISOString();
    return stays.map((stay) => ({
      call: stay.call.id,
      quay: stay.quay.id,
      positionM: stay.lowM,
      start: stay.call.berthed?.at ?? timeOf(stay.start),
      end: timeOf(stay.end),
      cranes: stay.gangs.flatMap(({ count }, at) => {
        if (count === 0) return [];
        const slot = stay.workStart + at;
        const { worked, shares } = this.share(stays, stay.quay, slot)!;
        const ids = idsOf(stay.quay, shares[worked.indexOf(stay)]);
        return [{ from: timeOf(slot), until: timeOf(slot + 1), ids }];
      }),
    }));
  }

  private share(stays: TrialStay[], quay: Quay, slot: number) {
    const worked = stays
      .filter((stay) => stay.quay === quay && gangAt(stay, slot)?.count)
      .sort((a, b) => a.lowM - b.lowM);
    const shares = shareRail(worked.map((stay) => gangAt(stay, slot)!));
    return shares && { worked, shares };
  }

  private rushesCrane(a: TrialStay, b: TrialStay): boolean {
    if (this.transferSlots === 0 || a.quay !== b.quay) return false;
    return a.gangs.some(({ choices }, at) => {
      for (let apart = -this.transferSlots; apart <= this.transferSlots; apart++) {
        if (choices & (gangAt(b, a.workStart + at + apart)?.choices ?? 0)) return true;
      }
      return false;
    });
  }

  private brokenLimit(
    on: Limit['on'],
    slot: number,
    stays: TrialStay[],
    useOf: (stay: TrialStay) => number,
  ) {
    const used = (limit: Limit) =>
      stays.reduce((sum, stay) => sum + (counts(limit, stay.quay) ? useOf(stay) : 0), 0);
    return this.limitsAt(slot).find((limit) => limit.on === on && used(limit) > limit.count);
  }

  private limitsAt(slot: number): Limit[] {
    let limits = this.limitsBySlot.get(slot);
    if (!limits) {
      const period = { from: this.msOf(slot), until: this.msOf(slot + 1) };
      limits = limitSpans(this.scenario, period).map(({ limit }) => limit);
      this.limitsBySlot.set(slot, limits);
    }
    return limits;
  }
}

const counts = (limit: Limit, quay: Quay) => (limit.quay ?? quay.id) === quay.id;
