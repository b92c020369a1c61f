import { type Call, type Closure, type Limit, MINUTE_MS, type Outage, type Quay } from '#contracts';
import type { Solved } from '../situation/situation.js';
import { type Period, periodOf, sharedMs } from '../time.js';
import { LEAST_REACH_M } from '../verify/crane-rules.js';
import { LimitUsage } from '../verify/limit-rules.js';
import { fitsThere } from '../verify/place-rules.js';
import { Rulebook } from '../verify/rulebook.js';
import { mooringOf, sharedM, tooClose } from '../mooring.js';
import { type PlannedStay, plannedStaysOf } from '../planned-stay.js';

/** Something that stands in the way of a stay, or of a crane on it, and when it does. */
export type Block = Period &
  (
    | { code: 'vessel'; other: PlannedStay }
    | { code: 'closure'; closure: Closure }
    | { code: 'tide' }
    | { code: 'limit'; limit: Limit; users: PlannedStay[] }
    | { code: 'outage'; crane: string; outage: Outage }
    | { code: 'busy' | 'passing'; crane: string; other: PlannedStay }
    | { code: 'transfer'; crane: string; call: string }
    | { code: 'reach' | 'restriction'; crane: string }
  );

export type BlockOf<Code> = Extract<Block, { code: Code }>;

/**
 * The same for blocks by one vessel, closure, limit or outage, whatever the slot, crane or plan.
 */
export function blockKey(block: Block): string {
  const about =
    ('other' in block && block.other.call.id) ||
    ('call' in block && block.call) ||
    ('limit' in block && block.limit.id) ||
    ('closure' in block && block.closure.id) ||
    ('outage' in block && [block.outage.crane, block.outage.from]);
  return JSON.stringify([block.code, about]);
}

/** A stay as it would be at another time. Its assignment is left as it is. */
export function startingAt(stay: PlannedStay, from: number): PlannedStay {
  return { ...stay, from, until: from + stay.until - stay.from };
}

/** A plan that can be asked what would stand in the way of a stay that it does not have. */
export class PlanView {
  readonly rules: Rulebook;
  readonly stays: PlannedStay[];
  readonly slotMs: number;
  private counted?: LimitUsage;
  /** In each slot, the stay that each crane works. */
  private readonly duties = new Map<number, Map<string, PlannedStay>>();
  private readonly byCall: Map<string, PlannedStay>;

  /** Limits are worked out to the end of the plan, or of `alsoAskedAbout` if that is later. */
  constructor(
    readonly solved: Solved,
    alsoAskedAbout: { end: string }[] = [],
  ) {
    const { scenario, plan } = solved;
    const assignments = [...plan.assignments, ...alsoAskedAbout];
    this.rules = new Rulebook(scenario, { warnings: plan.warnings, assignments });
    this.slotMs = this.rules.slotMs;
    this.stays = plannedStaysOf(scenario, plan.assignments);
    this.byCall = new Map(this.stays.map((stay) => [stay.call.id, stay]));

    for (const stay of this.stays) {
      for (const shift of stay.assignment.cranes) {
        for (const slot of this.slotsOf(periodOf(shift))) {
          const duties = this.duties.get(slot) ?? new Map<string, PlannedStay>();
          for (const crane of shift.ids) duties.set(crane, stay);
          this.duties.set(slot, duties);
        }
      }
    }
  }

  get usage(): LimitUsage {
    return (this.counted ??= new LimitUsage(this.rules, this.stays));
  }

  stayOf(call: string): PlannedStay | undefined {
    return this.byCall.get(call);
  }

  /** The starts of the slots that begin in a period. */
  *slotsOf({ from, until }: Period): Generator<number> {
    for (let slot = this.rules.roundUp(from); slot < until; slot += this.slotMs) yield slot;
  }

  /** The first slot in which a call could berth without speeding up. */
  firstStartOf({ eta }: Call): number {
    return Math.max(this.rules.origin, this.rules.roundUp(Date.parse(eta)));
  }

  /** When a vessel whose work is done is ready to sail. */
  readyToSail({ assignment }: PlannedStay): number {
    const unmooringMs = this.rules.roundUp(this.rules.terminal.unmooringMinutes * MINUTE_MS);
    const ready = this.rules.roundUp(Date.parse(assignment.workEnd)) + unmooringMs;
    return Math.max(ready, this.rules.origin + this.slotMs);
  }

  /** The stay at each place of a quay where its vessel fits and is allowed. */
  placesOn(quay: Quay, stay: PlannedStay): PlannedStay[] {
    const marks =
      quay.berths?.map(({ fromM }) => fromM) ??
      Array.from({ length: Math.ceil(quay.lengthM / quay.gridM) }, (_, step) => step * quay.gridM);
    return marks
      .map((fromM) => ({ ...stay, ...mooringOf(quay, fromM, stay.call.vessel?.lengthM) }))
      .filter(fitsThere);
  }

  /** In rail order. */
  cranesOn({ call, quay }: PlannedStay, slot: number): string[] {
    const duties = this.duties.get(slot);
    return railOf(quay).filter((crane) => duties?.get(crane)?.call.id === call.id);
  }

  /** The vessels and closures at a stay's place. A vessel's period includes the turnover time. */
  placeBlocks(stay: PlannedStay): Block[] {
    const { turnoverMs, scenario } = this.rules;
    const blocks: Block[] = [];
    for (const other of this.stays) {
      const [from, until] = [other.from - turnoverMs, other.until + turnoverMs];
      const meets = from < stay.until && stay.from < until && other.call.id !== stay.call.id;
      if (meets && tooClose(other, stay)) blocks.push({ code: 'vessel', other, from, until });
    }
    for (const closure of scenario.closures) {
      const { quay, fromM = 0, toM = Infinity } = closure;
      const meets = quay === stay.quay.id && sharedMs(stay, periodOf(closure)) > 0;
      if (meets && sharedM(stay.taken, { fromM, toM }) > 0)
        blocks.push({ code: 'closure', closure, ...periodOf(closure) });
    }
    return blocks;
  }

  /** What keeps a vessel from berthing or sailing at the start of a slot. */
  movementBlock(stay: PlannedStay, movement: 'berth' | 'sail', slot: number): Block | undefined {
    const { draftM = 0, departureDraftM = draftM } = stay.call.vessel ?? {};
    if (!this.rules.tideAllows(movement === 'berth' ? draftM : departureDraftM, slot))
      return { code: 'tide', ...this.slotAt(slot) };
    return this.limitBlock(stay, 'movements', slot, 1);
  }

  /** The lowest limit under which the other calls leave less than a stay wants. */
  limitBlock(stay: PlannedStay, on: Limit['on'], slot: number, wanted: number): Block | undefined {
    const limits = this.rules
      .limitsOn(on, stay.quay.id, this.slotAt(slot))
      .map((span) => span.limit);
    for (const limit of limits.sort((one, other) => one.count - other.count)) {
      const uses = this.usage.countedBy(limit, slot).filter(({ call }) => call.id !== stay.call.id);
      if (uses.length + wanted > limit.count)
        return { code: 'limit', limit, users: [...new Set(uses)], ...this.slotAt(slot) };
    }
    return undefined;
  }

  /** How many of the cranes or movements that a limit counts in a slot are one call's. */
  usesOf(limit: Limit, slot: number, id: string): number {
    return this.usage.countedBy(limit, slot).filter(({ call }) => call.id === id).length;
  }

  /** What keeps one crane from working a stay in a slot, limits aside. */
  craneBlock(stay: PlannedStay, crane: string, slot: number): Block | undefined {
    const { call, quay, hull } = stay;
    const rail = railOf(quay);
    const onRail = rail.indexOf(crane);
    const where = { crane, ...this.slotAt(slot) };
    const { fromM = 0, toM = quay.lengthM } = quay.cranes?.[onRail] ?? {};
    if (onRail < 0 || sharedM(hull, { fromM, toM }) < LEAST_REACH_M)
      return { code: 'reach', ...where };
    if ('moves' in call.work && call.work.cranes?.includes(crane) === false)
      return { code: 'restriction', ...where };

    const outages = this.rules.scenario.outages.filter(
      (outage) => rail.includes(outage.crane) && sharedMs(periodOf(outage), where) > 0,
    );
    const cutsOff = ({ crane: stuck, blocksAtM }: Outage) => {
      if (blocksAtM === undefined) return false;
      const reach =
        rail.indexOf(stuck) > onRail
          ? { fromM, toM: Math.min(toM, blocksAtM) }
          : { fromM: Math.max(fromM, blocksAtM), toM };
      return sharedM(hull, reach) < LEAST_REACH_M;
    };
    const outage = outages.find((each) => each.crane === crane) ?? outages.find(cutsOff);
    if (outage) return { code: 'outage', outage, ...where };

    const others = [...(this.duties.get(slot) ?? [])].filter(
      ([, other]) => other.call.id !== call.id && other.quay.id === quay.id,
    );
    const busy = others.find(([id]) => id === crane);
    if (busy) return { code: 'busy', other: busy[1], ...where };
    const passed = others.find(
      ([id, other]) => rail.indexOf(id) < onRail !== other.hull.fromM < hull.fromM,
    );
    if (passed) return { code: 'passing', other: passed[1], ...where };
    const travelling = this.transferOf(crane, call.id, slot);
    return travelling === undefined ? undefined : { code: 'transfer', call: travelling, ...where };
  }

  /** Another call that a crane works within the transfer time of a slot. */
  private transferOf(crane: string, call: string, slot: number): string | undefined {
    const { transferMs, scenario } = this.rules;
    const around = { from: slot - transferMs, until: slot + this.slotMs + transferMs };
    const near = [...this.slotsOf(around)].map(
      (each) => this.duties.get(each)?.get(crane)?.call.id,
    );
    const last = scenario.lastWorked?.find((each) => each.crane === crane);
    if (last && transferMs > 0 && Date.parse(last.until) > around.from) near.push(last.call);
    return near.find((other) => other !== undefined && other !== call);
  }

  private slotAt(from: number): Period {
    return { from, until: from + this.slotMs };
  }
}

export const railOf = ({ cranes = [] }: Quay) => cranes.map(({ id }) => id);

/** The cranes that reach a stay's hull and may work it. */
export function fittingCranes(view: PlanView, stay: PlannedStay): string[] {
  return railOf(stay.quay).filter((crane) => {
    const code = view.craneBlock(stay, crane, view.rules.origin)?.code;
    return code !== 'reach' && code !== 'restriction';
  });
}

/** Cranes cannot pass each other, so only those next to a stay's own could join them. */
export function nextToItsOwn(fitting: string[], own: string[], missing: number): string[] {
  const others = fitting.filter((crane) => !own.includes(crane));
  if (own.length === 0) return others;
  const [low, high] = [fitting.indexOf(own[0]), fitting.indexOf(own[own.length - 1])];
  return fitting
    .slice(Math.max(0, low - missing), high + missing + 1)
    .filter((crane) => others.includes(crane));
}
