import type { Call, CraneWork, Quay, Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { cranesInReach, namesMatter, setOf, sizeOf, subsetsOf } from './brute-force-cranes.js';
import type { Gang, SharedRules, TrialStay } from './brute-force-rules.js';

type Place = Pick<TrialStay, 'call' | 'quay' | 'lowM' | 'highM' | 'takenToM'>;

/** In slots: longer than any tide, stop or night of a random scenario holds a vessel. */
const LONGEST_WAIT = 32;

/** Lists every stay of a call, and lets the verifier say which are allowed and what they cost. */
export class StayBook {
  /** How often the verifier was asked, which is most of the work. */
  verified = 0;
  private readonly byName: boolean;
  private readonly listed = new Map<string, TrialStay[]>();
  private readonly openPlaces = new Map<Call, Place[]>();
  private readonly longer = new Map<TrialStay, TrialStay | undefined>();

  constructor(
    private readonly scenario: Scenario,
    private readonly rules: SharedRules,
  ) {
    this.byName = namesMatter(scenario);
  }

  /**
   * The stays that start in slot `step`, cheapest first. For a berthed call, those with `step + 1`
   * slots of crane work.
   */
  staysOf(call: Call, step: number): TrialStay[] {
    const key = `${step} ${call.id}`;
    if (!this.listed.has(key)) {
      const stays = [...this.list(call, step)].sort((a, b) => a.cost - b.cost);
      this.listed.set(key, stays);
    }
    return this.listed.get(key)!;
  }

  /** The same stay, until its next chance to sail. */
  prolonged(stay: TrialStay): TrialStay | undefined {
    if (!this.longer.has(stay)) this.longer.set(stay, this.firstAllowed(stay, stay.end + 1));
    return this.longer.get(stay);
  }

  private *list(call: Call, step: number): Generator<TrialStay> {
    const { rules } = this;
    const { mooringMinutes, unmooringMinutes } = this.scenario.terminal;
    const { berthed, work } = call;
    if (berthed ? step > 0 && !('moves' in work) : !this.mayStart(call, step)) return;
    const start = berthed ? 0 : step;
    const workStart = berthed ? 0 : start + rules.slotsOf(mooringMinutes);
    // Staying longer never costs less, except to sail when the plan before said.
    const promisedEnd = this.previousOf(call)?.end;
    const isEarly = ({ end }: TrialStay) => rules.msOf(end) < Date.parse(promisedEnd ?? '');
    for (const place of this.openPlacesOf(call)) {
      const profiles = 'moves' in work ? this.profiles(place, work, workStart, step + 1) : [[]];
      const otherSlots = rules.slotsOf(hoursAt(place) * 60) + rules.slotsOf(unmooringMinutes);
      for (const gangs of profiles) {
        const end = Math.max(start + 1, workStart + gangs.length + otherSlots);
        let stay = this.firstAllowed({ ...place, start, end, workStart, gangs, cost: 0 }, end);
        for (; stay; stay = isEarly(stay) ? this.prolonged(stay) : undefined) yield stay;
      }
    }
  }

  private mayStart({ earliest, eta, pin, deadline, vessel }: Call, slot: number): boolean {
    const startMs = this.rules.msOf(slot);
    return (
      startMs >= Date.parse(earliest ?? eta) &&
      (pin?.start === undefined || startMs === Date.parse(pin.start)) &&
      (deadline === undefined || startMs < Date.parse(deadline)) &&
      this.tideAllows(vessel?.draftM, slot)
    );
  }

  private tideAllows(draftM = 0, slot: number): boolean {
    const { tide } = this.scenario.terminal;
    const time = this.rules.msOf(slot);
    if (!tide || draftM <= tide.anyTimeDraftM) return true;
    return tide.windows.some(
      ({ from, until, maxDraftM }) =>
        draftM <= maxDraftM && Date.parse(from) <= time && time <= Date.parse(until),
    );
  }

  private previousOf({ id }: Call) {
    return this.scenario.previous.find(({ call }) => call === id);
  }

  /** The places that the verifier allows the vessel when time is no object. */
  private openPlacesOf(call: Call): Place[] {
    const { id, vessel, allowed, berthed, pin } = call;
    const { now, terminal } = this.scenario;
    const eta = new Date(this.rules.firstMs).toISOString();
    const { start, ...placePin } = pin ?? {};
    const timeless = {
      now,
      terminal: {
        ...terminal,
        tide: undefined,
        limits: [],
        mooringMinutes: 0,
        unmooringMinutes: 0,
      },
      calls: [{ id, vessel, allowed, berthed, pin: placePin, eta, work: { hours: 0 } }],
      outages: [],
      closures: [],
      previous: [],
    };
    const isOpen = (place: Place) => {
      const stay = { ...place, start: 0, end: 1, workStart: 0, gangs: [], cost: 0 };
      return this.verdictOn(stay, timeless).faults.length === 0;
    };
    if (!this.openPlaces.has(call))
      this.openPlaces.set(call, [...this.placesOf(call)].filter(isOpen));
    return this.openPlaces.get(call)!;
  }

  private verdictOn(stay: TrialStay, scenario: Scenario) {
    this.verified++;
    const assignments = this.rules.assignmentsOf([stay]);
    return verifyPlan(scenario, { assignments, unplaced: [], warnings: [] });
  }

  private *placesOf(call: Call): Generator<Place> {
    const { berthed, vessel } = call;
    for (const quay of this.scenario.terminal.quays) {
      if (berthed && berthed.quay !== quay.id) continue;
      const marks =
        quay.berths?.map(({ fromM }) => fromM) ??
        Array.from({ length: Math.ceil(quay.lengthM / quay.gridM) }, (_, at) => at * quay.gridM);
      for (const lowM of berthed ? [berthed.positionM] : marks) {
        const berthEndM = berthAt(quay, lowM)?.toM ?? Infinity;
        const highM = vessel?.lengthM ? lowM + vessel.lengthM : berthEndM;
        if (highM > quay.lengthM && !berthed) continue;
        const touched = quay.berths?.filter(({ fromM }) => fromM < highM).map(({ toM }) => toM);
        const takenToM = touched ? Math.max(highM, ...touched) : highM + quay.clearanceM;
        yield { call, quay, lowM, highM, takenToM };
      }
    }
  }

  private firstAllowed(draft: TrialStay, soonestEnd: number): TrialStay | undefined {
    const { call, quay } = draft;
    const draftM = call.vessel?.departureDraftM ?? call.vessel?.draftM;
    for (let end = soonestEnd; end <= soonestEnd + LONGEST_WAIT; end++) {
      if (!this.tideAllows(draftM, end) || this.rules.mostAt('movements', quay, end) < 1) continue;
      if (!call.berthed && this.rules.msOf(end) > Date.parse(call.deadline ?? '')) break;
      const stay = { ...draft, end };
      const { faults, cost } = this.verdictOn(stay, { ...this.scenario, calls: [call] });
      return faults.length === 0 ? { ...stay, cost } : undefined;
    }
  }

  /**
   * Every row of gangs that finishes the moves in its last slot. A berthed call's has
   * `berthedSlots` gangs, and they can be empty.
   */
  private *profiles(place: Place, work: CraneWork, workStart: number, berthedSlots: number) {
    const { terminal } = this.scenario;
    const { berthed, preferred } = place.call;
    const isAtPreferredQuay = !berthed && preferred?.quay === place.quay.id;
    const offM = isAtPreferredQuay ? Math.abs(place.lowM - (preferred.positionM ?? place.lowM)) : 0;
    const rate = work.movesPerCraneHour ?? terminal.movesPerCraneHour;
    const movesOf = ({ count }: Gang) =>
      (count ** terminal.craneInterference * rate * terminal.slotMinutes) / 60;
    const known: Gang[][] = [];
    const gangsAt = (at: number) => (known[at] ??= this.gangsAt(place, work, workStart + at));
    function* extend(gangs: Gang[], left: number): Generator<Gang[]> {
      if (left <= 1e-7) {
        if (!berthed || gangs.length === berthedSlots) yield gangs;
      } else if (gangs.length < (berthed ? berthedSlots : LONGEST_WAIT)) {
        for (const gang of gangsAt(gangs.length)) {
          yield* extend([...gangs, gang], left - movesOf(gang));
        }
      }
    }
    yield* extend([], work.moves * (1 + (terminal.extraWorkPer100M * offM) / 100));
    if (this.byName && (!berthed || berthedSlots === 1)) yield* this.asBefore(place, workStart);
  }

  /** The cranes of the plan before, which may go on after the moves are done and still cost less. */
  private *asBefore({ call, quay }: Place, workStart: number): Generator<Gang[]> {
    const shifts = this.previousOf(call)?.cranes ?? [];
    const lastMs = Math.max(...shifts.map(({ until }) => Date.parse(until)));
    const gangs = [];
    for (let slot = workStart; this.rules.msOf(slot) < lastMs; slot++) {
      const time = this.rules.msOf(slot);
      const ids = shifts
        .filter(({ from, until }) => Date.parse(from) <= time && time < Date.parse(until))
        .flatMap((shift) => shift.ids);
      const choices = setOf(quay, ids);
      gangs.push({ choices, count: sizeOf(choices) });
    }
    if (gangs.length > 0) yield gangs;
  }

  private gangsAt(place: Place, work: CraneWork, slot: number): Gang[] {
    const { rules } = this;
    const { quay, call } = place;
    const period = { fromMs: rules.msOf(slot), untilMs: rules.msOf(slot + 1) };
    const permitted = work.cranes ? setOf(quay, work.cranes) : ~0;
    const usable = cranesInReach(this.scenario, quay, period, place) & permitted;
    const limit = rules.mostAt('cranes', quay, slot);
    const fewest = call.berthed || limit < work.minCranes ? 0 : work.minCranes;
    const gangs = this.byName
      ? [...subsetsOf(usable)].map((choices) => ({ choices, count: sizeOf(choices) }))
      : Array.from({ length: sizeOf(usable) + 1 }, (_, count) => ({ choices: usable, count }));
    return gangs.filter(({ count }) => fewest <= count && count <= Math.min(work.maxCranes, limit));
  }
}

const berthAt = (quay: Quay, metre: number) =>
  quay.berths?.find(({ fromM, toM }) => fromM <= metre && metre < toM);

function hoursAt({ call: { work }, quay, lowM }: Place): number {
  if ('moves' in work) return 0;
  if ('hours' in work) return work.hours;
  const { hoursByBerth } = work;
  return hoursByBerth[berthAt(quay, lowM)?.id ?? ''] ?? Math.max(...Object.values(hoursByBerth));
}
