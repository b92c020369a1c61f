import { formatTime, HOUR_MS, MINUTE_MS, placeLabel, WEIGHT_NAMES, WEIGHTS } from '#contracts';
import { DateTime } from 'luxon';
import { limitSpans } from '../../limit-spans.js';
import { verifyPlan } from '../../verify/verify-plan.js';
import { tooClose } from '../../mooring.js';
import { plannedStaysOf } from '../../planned-stay.js';

const ms = Date.parse;

/**
 * One plan with its scenario, read straight from the data. It shares no reasoning with the reasons.
 */
export class Side {
  constructor({ scenario, plan }) {
    Object.assign(this, scenario, { plan, scenario });
    this.slotMs = scenario.terminal.slotMinutes * MINUTE_MS;
    this.origin = Math.floor(ms(scenario.now) / this.slotMs) * this.slotMs;
    this.stays = plannedStaysOf(scenario, plan.assignments);
  }

  call = (id) => this.calls.find((each) => each.id === id);
  stay = (id) => this.stays.find(({ call }) => call.id === id);
  inSlots = (minutes = 0) => Math.ceil((minutes * MINUTE_MS) / this.slotMs) * this.slotMs;
  warns = (code, id) => this.plan.warnings.some((each) => each.code === code && each.call === id);
  place = (id) =>
    placeLabel(this.stay(id).assignment, this.terminal, this.call(id).vessel?.lengthM);

  /** Each crane's slots on a call, from a time on. */
  duties(id, origin) {
    return (this.stay(id)?.assignment.cranes ?? []).flatMap(({ from, until, ids }) => {
      const slots = [];
      for (let slot = Math.max(origin, ms(from)); slot < ms(until); slot += this.slotMs)
        slots.push(slot);
      return slots.flatMap((slot) => ids.map((crane) => ({ crane, slot })));
    });
  }

  /** The spans of a limit during a period. */
  spans = (id, period) => limitSpans(this.scenario, period).filter(({ limit }) => limit.id === id);

  /**
   * Whether a call lies, or has only just left, where another stay would be at some time of a
   * period.
   */
  isInTheWay(id, stay, period = stay) {
    const own = this.stay(id);
    const gap = this.inSlots(this.terminal.turnoverMinutes);
    return (
      own &&
      stay &&
      tooClose(own, stay) &&
      own.from - gap < period.until &&
      period.from < own.until + gap
    );
  }

  tideAllows(draftM, time) {
    const { tide } = this.terminal;
    const isOpen = ({ from, until, maxDraftM }) =>
      draftM <= maxDraftM && ms(from) <= time && time <= ms(until);
    return !tide || draftM <= tide.anyTimeDraftM || tide.windows.some(isOpen);
  }
}

/** Two plans, as the evidence for what is said of one call. */
export class Evidence {
  constructor(earlier, later, events, id) {
    Object.assign(this, { earlier, later, events, id });
    [this.was, this.is] = [earlier.call(id), later.call(id)];
    [this.old, this.new] = [earlier.stay(id), later.stay(id)];
    const stays = [this.old, this.new].filter(Boolean);
    const longest = Math.max(...stays.map(({ from, until }) => until - from));
    /** The time of both stays, and of either if it began when the other does. */
    this.period = {
      from: Math.max(later.origin, Math.min(...stays.map(({ from }) => from))),
      until: Math.max(...stays.map(({ from }) => from)) + longest + later.slotMs,
    };
    this.delay = this.new?.from - this.old?.from;
    this.sailsLater = this.new?.until - this.old?.until;
    this.growth = this.sailsLater - this.delay;
    this.moved =
      this.old?.quay.id !== this.new?.quay.id || this.old?.hull.fromM !== this.new?.hull.fromM;
  }

  /** The same for the call that has a name. */
  of(name) {
    const named = [...this.later.calls, ...this.earlier.calls].find(({ id, vessel }) =>
      [id, vessel?.name, `${vessel?.name} (${id})`].includes(name),
    );
    return new Evidence(this.earlier, this.later, this.events, named?.id);
  }

  /** Whether a label shows a time, and its year if that is not this one. */
  shows(label, time) {
    const local = (at) =>
      DateTime.fromMillis(new Date(at).getTime(), {
        zone: this.later.terminal.timeZone,
        locale: 'en-US',
      });
    if (!Number.isFinite(new Date(time).getTime())) return false;
    const year = local(time).year === local(this.later.now).year ? '' : ' yyyy';
    return label.replace(/ \(UTC.*/, '') === local(time).toFormat(`ccc d LLL${year} HH:mm`);
  }

  /**
   * Whether a label such as "2 h later", "30 min less" or "3 h" is a duration, to its last digit.
   */
  lasts(label, durationMs) {
    const [amount, unit] = label.split(' ');
    const sign = /earlier|less/.test(label) ? -1 : 1;
    const [stated, slack] =
      unit === 'h'
        ? [amount * HOUR_MS, 3.5 * MINUTE_MS]
        : [(Number(amount) || 0) * MINUTE_MS, 30_000];
    return Math.abs(sign * stated - durationMs) <= slack && durationMs !== 0;
  }

  reported = (type) =>
    this.events.some((each) => each.type === type && (each.data.call ?? each.data.id) === this.id);
  happened = (type) => this.events.some((each) => each.type === type);
  changed = (read) => JSON.stringify(read(this.was)) !== JSON.stringify(read(this.is));
  duties = (side) => side.duties(this.id, this.later.origin);
  overlaps = ({ from, until }) =>
    !(ms(until) <= this.period.from) && !(ms(from) >= this.period.until);

  /**
   * Whether, in some slot near another call's stays, this one has a crane in one plan and not in
   * the other.
   */
  hasOnlyIn(side, crane, near) {
    const opposite = this.duties(side === this.later ? this.earlier : this.later);
    const transfer = side.inSlots(side.terminal.craneTransferMinutes);
    return this.duties(side).some(
      (duty) =>
        (crane ?? duty.crane) === duty.crane &&
        near.period.from - transfer <= duty.slot &&
        duty.slot < near.period.until + transfer &&
        !opposite.some((each) => each.crane === duty.crane && each.slot === duty.slot),
    );
  }

  get isReplanned() {
    return this.moved || this.delay !== 0 || this.sailsLater !== 0;
  }

  get isChanged() {
    const inTime = (side) =>
      this.duties(side)
        .map(({ crane, slot }) => `${slot} ${crane}`)
        .sort()
        .join();
    return this.isReplanned || inTime(this.earlier) !== inTime(this.later);
  }

  /** Whether the new stay costs less than the old one in a weight, both at today's prices. */
  savesOn(label) {
    const name = WEIGHT_NAMES.find((each) => WEIGHTS[each].label.toLowerCase() === label);
    const [had, has] = [this.earlier, this.later].map((side) => {
      const cranes = this.duties(side).map(({ crane, slot }) => ({
        from: formatTime(slot),
        until: formatTime(slot + side.slotMs),
        ids: [crane],
      }));
      const assignments = [{ ...side.stay(this.id).assignment, cranes }];
      return (
        verifyPlan(this.later.scenario, { assignments, unplaced: [], warnings: [] }).costByTerm[
          name
        ] ?? 0
      );
    });
    return has < had;
  }

  /**
   * Whether a limit that is new, or lower, leaves fewer cranes than were planned or than the call
   * may have.
   */
  isTightened() {
    const duties = this.earlier.stays.flatMap(({ call }) =>
      this.earlier.duties(call.id, this.period.from),
    );
    const restored = (this.later.scenario.terminal.limits ?? []).filter(({ id }) =>
      this.earlier.scenario.limits?.some(({ replaces }) => replaces === id),
    );
    return [...(this.later.limits ?? []), ...restored].some((limit) => {
      const isExceeded = ({ slot }) =>
        duties.filter((duty) => duty.slot === slot).length > limit.count;
      return (
        limit.on === 'movements' || limit.count < this.is.work.maxCranes || duties.some(isExceeded)
      );
    });
  }

  offPreferredM(stay) {
    const { quay, positionM } = this.is.preferred ?? {};
    return stay.quay.id === quay
      ? Math.abs(stay.hull.fromM - (positionM ?? stay.hull.fromM))
      : Infinity;
  }

  missedWindowMs() {
    const { windows } = this.later.terminal;
    const lateMs = ms(this.is.eta) - ms(this.is.proForma);
    return windows && lateMs > windows.graceHours * HOUR_MS ? lateMs : 0;
  }

  /** The time in which a stay is worked, or stands still because no crane may work. */
  work(side) {
    const stay = side.stay(this.id);
    const mooring = stay.call.berthed ? 0 : side.inSlots(side.terminal.mooringMinutes);
    const from = Math.max(stay.from + mooring, this.is.berthed ? this.later.origin : 0);
    const until = ms(stay.assignment.workEnd);
    const stops = limitSpans(side.scenario, { from, until }).filter(
      ({ limit }) =>
        limit.on === 'cranes' && limit.count === 0 && (limit.quay ?? stay.quay.id) === stay.quay.id,
    );
    let [stopped, worked] = [0, 0];
    for (
      let slot = Math.ceil(from / side.slotMs) * side.slotMs;
      slot < until;
      slot += side.slotMs
    ) {
      if (stops.some((stop) => stop.from <= slot && slot < stop.until)) stopped++;
      else worked++;
    }
    const duties = side.duties(this.id, from).filter(({ slot }) => slot < until);
    return { stoppedMs: stopped * side.slotMs, meanCranes: duties.length / Math.max(1, worked) };
  }

  /** What the earlier plan leaves of the work when the later one begins. */
  expectedLeft() {
    const { work, berthed } = this.was;
    const { terminal, origin, slotMs } = this.earlier;
    const until = this.later.origin - (berthed ? 0 : this.delay);
    if (!('moves' in work)) {
      const from = berthed ? origin : this.old.from + this.earlier.inSlots(terminal.mooringMinutes);
      const hours = work.hours ?? work.hoursByBerth[this.old.assignment.berth];
      return Math.max(0, hours - Math.max(0, until - from) / HOUR_MS);
    }
    const duties = this.earlier.duties(this.id, origin);
    let left = work.moves;
    for (let slot = origin; slot < until; slot += slotMs) {
      const cranes = duties.filter((duty) => duty.slot === slot).length;
      const rate =
        (work.movesPerCraneHour ?? terminal.movesPerCraneHour) *
        cranes ** terminal.craneInterference;
      left -= (rate * Math.min(slotMs, until - slot)) / HOUR_MS;
    }
    return Math.max(0, left);
  }
}
