import type { Call, Quay, Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { nameCranes } from './brute-force-cranes.js';

/** Times are slots from the first. */
export interface Stay {
  call: Call;
  quay: Quay;
  lowM: number;
  highM: number;
  /** With the berths that it touches, or its clearance. */
  takenToM: number;
  start: number;
  end: number;
  workStart: number;
  counts: number[];
  cost: number;
}

/** How long a vessel may wait for the tide after its work. */
const LONGEST_TIDE_WAIT = 13;

/** Lists every stay of a call, and lets the verifier say which are allowed and what they cost. */
export class StayBook {
  readonly slotMs: number;
  readonly firstMs: number;
  private readonly named = new Map<string, string[][] | undefined>();
  private readonly known = new Map<string, Stay[]>();

  constructor(private readonly scenario: Scenario) {
    this.slotMs = scenario.terminal.slotMinutes * 60_000;
    this.firstMs = Math.floor(Date.parse(scenario.now) / this.slotMs) * this.slotMs;
  }

  /** The stays that start in slot `step`, cheapest first. For a berthed call, those with `step + 1` slots of crane work. */
  staysOf(call: Call, step: number): Stay[] {
    const key = `${step} ${call.id}`;
    if (!this.known.has(key))
      this.known.set(
        key,
        [...this.list(call, step)].sort((a, b) => a.cost - b.cost),
      );
    return this.known.get(key)!;
  }

  /** The stays as assignments with named cranes, or undefined if the cranes cannot serve them all. */
  assignmentsOf(stays: Stay[]) {
    const shifts = new Map(
      stays.map((stay) => [stay, [] as { from: string; until: string; ids: string[] }[]]),
    );
    const served = this.serve(stays, (stay, slot, ids) =>
      shifts.get(stay)!.push({ from: this.timeOf(slot), until: this.timeOf(slot + 1), ids }),
    );
    if (!served) return undefined;
    return stays.map((stay) => ({
      call: stay.call.id,
      quay: stay.quay.id,
      positionM: stay.lowM,
      start: stay.call.berthed?.at ?? this.timeOf(stay.start),
      end: this.timeOf(stay.end),
      cranes: shifts.get(stay)!,
    }));
  }

  /** Names the cranes in every slot in which the last stay, or with `visit` any stay, is worked. */
  serve(stays: Stay[], visit?: (stay: Stay, slot: number, ids: string[]) => void): boolean {
    const inOrder = stays.toSorted((a, b) => a.lowM - b.lowM);
    for (const stay of visit ? stays : stays.slice(-1)) {
      for (const [at, count] of stay.counts.entries()) {
        const slot = stay.workStart + at;
        if (count === 0) continue;
        const worked = inOrder.filter(
          ({ quay, counts, workStart }) => quay === stay.quay && counts[slot - workStart] > 0,
        );
        const hulls = worked.map(({ lowM, highM, counts, workStart }) => ({
          lowM,
          highM,
          cranes: counts[slot - workStart],
        }));
        const fromMs = this.firstMs + slot * this.slotMs;
        const key = hulls.reduce(
          (text, { lowM, highM, cranes }) => `${text} ${lowM} ${highM} ${cranes}`,
          `${slot} ${stay.quay.id}`,
        );
        if (!this.named.has(key))
          this.named.set(
            key,
            nameCranes(this.scenario, stay.quay, fromMs, fromMs + this.slotMs, hulls),
          );
        const names = this.named.get(key);
        if (!names) return false;
        visit?.(stay, slot, names[worked.indexOf(stay)]);
      }
    }
    return true;
  }

  private timeOf(slot: number): string {
    return new Date(this.firstMs + slot * this.slotMs).toISOString();
  }

  private *list(call: Call, step: number): Generator<Stay> {
    const { terminal } = this.scenario;
    const { berthed, work } = call;
    const start = berthed ? 0 : step;
    if (
      berthed
        ? step > 0 && !('moves' in work)
        : this.firstMs + start * this.slotMs < Date.parse(call.earliest ?? call.eta)
    )
      return;
    const slotsOf = (minutes: number) => Math.ceil(minutes / terminal.slotMinutes);
    const workStart = berthed ? 0 : start + slotsOf(terminal.mooringMinutes);
    if (this.firstMs + start * this.slotMs !== Date.parse(call.pin?.start ?? this.timeOf(start)))
      return;
    if (!berthed && this.firstMs + start * this.slotMs >= Date.parse(call.deadline ?? '')) return;
    for (const quay of terminal.quays.filter(({ id }) => id === (berthed?.quay ?? id))) {
      const marks = Array.from(
        { length: Math.ceil(quay.lengthM / quay.gridM) },
        (_, mark) => mark * quay.gridM,
      );
      for (const lowM of berthed
        ? [berthed.positionM]
        : (quay.berths?.map(({ fromM }) => fromM) ?? marks)) {
        const berth = quay.berths?.find(({ fromM, toM }) => fromM <= lowM && lowM < toM);
        const highM = call.vessel?.lengthM ? lowM + call.vessel.lengthM : (berth?.toM ?? Infinity);
        if (highM > quay.lengthM && !berthed) continue;
        const touched = quay.berths?.filter(({ fromM }) => fromM < highM).map(({ toM }) => toM);
        const takenToM = touched ? Math.max(highM, ...touched) : highM + quay.clearanceM;
        const byBerth = 'hoursByBerth' in work ? work.hoursByBerth : {};
        const hours =
          'hours' in work
            ? work.hours
            : (byBerth[berth?.id ?? ''] ?? Math.max(0, ...Object.values(byBerth)));
        for (const counts of this.profiles(call, quay, lowM, step + 1)) {
          const end = Math.max(
            start + 1,
            workStart + counts.length + slotsOf(hours * 60) + slotsOf(terminal.unmooringMinutes),
          );
          yield* this.firstAllowed({
            call,
            quay,
            lowM,
            highM,
            takenToM,
            start,
            end,
            workStart,
            counts,
            cost: 0,
          });
        }
      }
    }
  }

  /** Staying longer never costs less, so a stay ends as soon as it may. */
  private *firstAllowed(stay: Stay): Generator<Stay> {
    const alone = { ...this.scenario, calls: [stay.call] };
    const { tide } = alone.terminal;
    const { draftM = 0, departureDraftM = draftM } = stay.call.vessel ?? {};
    for (
      let wait = 0;
      wait <= (tide && departureDraftM > tide.anyTimeDraftM ? LONGEST_TIDE_WAIT : 0);
      wait++, stay.end++
    ) {
      const assignments = this.assignmentsOf([stay]);
      if (!assignments) return;
      const { faults, cost } = verifyPlan(alone, { assignments, unplaced: [], warnings: [] });
      if (faults.length === 0) return yield { ...stay, cost };
      if (faults.length > 1 || !/sail/.test(faults[0])) return;
    }
  }

  /** Every row of crane counts that finishes the moves in its last slot. A berthed call's has `slots` counts, and they can be 0. */
  private *profiles(
    { work, berthed, preferred }: Call,
    quay: Quay,
    lowM: number,
    slots: number,
  ): Generator<number[]> {
    if (!('moves' in work)) return yield [];
    const { movesPerCraneHour, craneInterference, extraWorkPer100M, slotMinutes } =
      this.scenario.terminal;
    const offM =
      !berthed && preferred?.quay === quay.id ? Math.abs(lowM - (preferred.positionM ?? lowM)) : 0;
    const most = Math.min(work.maxCranes, quay.cranes?.length ?? 0);
    const movesPerSlot = ((work.movesPerCraneHour ?? movesPerCraneHour) * slotMinutes) / 60;
    const fewest = berthed ? 0 : work.minCranes;
    function* extend(counts: number[], left: number): Generator<number[]> {
      if (left <= 1e-7) return !berthed || counts.length === slots ? yield counts : undefined;
      if (berthed && counts.length === slots) return;
      for (let count = fewest; count <= most; count++)
        yield* extend([...counts, count], left - count ** craneInterference * movesPerSlot);
    }
    yield* extend([], work.moves * (1 + (extraWorkPer100M * offM) / 100));
  }
}
