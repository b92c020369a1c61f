import {
  type Assignment,
  type Call,
  formatTime,
  HOUR_MS,
  hoursSchema,
  lastPlannable,
  longestStayHours,
  movesSchema,
  MINUTE_MS,
  type Terminal,
  type Warning,
  snapPin,
} from '#contracts';
import { localTimeLabel } from '../chart/index.js';
import type { CallFacts } from '../facts/call-facts.js';
import type { Period } from '../time.js';
import type { Mooring } from '../visit.js';
import { movesPerHour } from '../work-rate.js';
import { guessPlace, isWhole, knownPlace, mooringAt } from './berthing-place.js';
import type { Estimate, Place } from './estimate.js';
import { extendSpells, remainingWork, reportedRemaining } from './remaining-work.js';

/** What all calls of one replan share. */
export interface Setting {
  terminal: Terminal;
  now: string;
  firstSlot: Period;
  /** The start of the published plan's first slot. */
  publishedFrom: number;
  /** The places of the berthed vessels met so far. */
  taken: Mooring[];
}

type Alongside = NonNullable<Estimate['alongside']>;

/** One call that has neither left nor been cancelled, as the next plan must see it. */
export class CallSituation {
  readonly warnings: Warning[] = [];
  readonly estimate: Estimate = {};
  /** None if the call is assumed to have sailed. */
  readonly call: Call | undefined;
  private readonly terminal: Terminal;

  constructor(
    private readonly setting: Setting,
    private readonly facts: CallFacts,
    private readonly remembered: Estimate,
    private readonly published: Assignment | undefined,
  ) {
    this.terminal = setting.terminal;
    const alongside = facts.berthed ? this.reportedBerthing(facts.berthed) : this.assumedBerthing();
    this.call = alongside ? this.berthedCall(alongside) : this.expectedCall();
  }

  private warn(code: string, rest: string): void {
    const { id, vessel } = this.facts.call;
    this.warnings.push({ code, call: id, message: `${vessel?.name ?? id} ${rest}` });
  }

  private inWholeSlots(minutes: number): number {
    return Math.ceil(minutes / this.terminal.slotMinutes) * this.terminal.slotMinutes * MINUTE_MS;
  }

  private markOverdue(to: 'berth' | 'sail', missed: number | undefined): void {
    const since = this.remembered.overdue?.to === to ? this.remembered.overdue.since : missed;
    if (
      since === undefined ||
      (to === 'berth' && Date.parse(this.facts.call.earliest ?? this.facts.call.eta) > since)
    )
      return;
    this.estimate.overdue = { to, since };
    const report =
      to === 'berth' ? 'its berthing or a new ETA' : 'its departure or the work that remains';
    this.warn(
      'overdue',
      `was planned to ${to} at ${localTimeLabel(since, this.terminal.timeZone)}. Report ${report}.`,
    );
  }

  private schedule(): Call {
    const { preferred, ...call } = this.facts.call;
    const place = knownPlace(this.terminal, preferred);
    if (preferred && place?.quay === undefined)
      this.warn(
        'unknown-reference',
        'prefers a place that the terminal does not have. Announce it again.',
      );
    if ('hoursByBerth' in call.work) {
      const listed = Object.entries(call.work.hoursByBerth);
      const known = listed.filter(([berth]) => knownPlace(this.terminal, { berth }));
      if (known.length < listed.length)
        this.warn(
          'unknown-reference',
          'has hours for a berth that the terminal does not have. Announce it again.',
        );
      call.work =
        known.length > 0
          ? { hoursByBerth: Object.fromEntries(known) }
          : { hours: Math.max(...listed.map(([, hours]) => hours)) };
    }
    return place?.quay === undefined
      ? call
      : { ...call, preferred: { ...place, quay: place.quay } };
  }

  private expectedCall(): Call {
    const call = this.schedule();
    const start = this.published && Date.parse(this.published.start);
    const missed = start !== undefined && start < this.setting.firstSlot.from ? start : undefined;
    if (this.terminal.progress === 'reported') this.markOverdue('berth', missed);
    if (!this.facts.pin) return call;

    const asked = this.facts.pin.data;
    const place = knownPlace(this.terminal, asked);
    const tooLate =
      asked.start !== undefined &&
      Date.parse(asked.start) > lastPlannable(this.terminal, this.setting.now) - 24 * HOUR_MS;
    if (!place)
      this.warn(
        'pin-broken',
        'is pinned to a place that the terminal does not have. That part of the pin is set aside.',
      );
    if (tooLate)
      this.warn(
        'pin-broken',
        'is pinned to a time too far ahead to plan. That part of the pin is set aside.',
      );
    const pin = snapPin(
      this.terminal,
      { ...place, start: tooLate ? undefined : asked.start },
      call,
    );
    return Object.keys(pin).length > 0 ? { ...call, pin } : call;
  }

  private reportedBerthing({ data, sequence, time }: NonNullable<CallFacts['berthed']>): Alongside {
    const before = this.remembered.alongside;
    const told = knownPlace(this.terminal, data);
    const place = isWhole(told) ? told : this.guessedPlace(told);
    const at = Date.parse(data.at);
    const shifted =
      before?.report !== undefined &&
      (before.since < before.at ||
        before.quay !== place.quay ||
        before.positionM !== place.positionM);
    // A plan works a berthed vessel from the first slot on, even if its berthing is dated ahead.
    const since = Math.min(at, Date.parse(time), shifted ? before.since : Infinity);
    return { ...place, at, since, report: sequence, spells: before?.spells ?? [] };
  }

  private guessedPlace(told: Partial<Place> | undefined): Place {
    const { call, pin } = this.facts;
    const likely = [this.remembered.alongside, this.published, pin?.data, call.preferred];
    const place = guessPlace(this.terminal, call, told ?? {}, likely, this.setting.taken);
    const why = told
      ? 'was reported berthed with no place, and had none planned'
      : 'is berthed at a place that the terminal does not have';
    this.warn(
      'place-assumed',
      `${why}. It is taken to lie at ${place.positionM} m on quay ${place.quay}; report its berthing with the place.`,
    );
    return place;
  }

  /** The plan is taken as carried out, unless the vessel is known not to have come by then. */
  private assumedBerthing(): Alongside | undefined {
    const { remembered, published, facts } = this;
    if (this.terminal.progress !== 'assumed') return undefined;
    const before = remembered.alongside;
    const place = before ?? published;
    const planned = before ? before.at : published && Date.parse(published.start);
    // A berthing that was reported and then retracted did not happen.
    if (
      !place ||
      planned === undefined ||
      before?.report !== undefined ||
      !knownPlace(this.terminal, { quay: place.quay })
    )
      return undefined;
    const at = Math.max(planned, Date.parse(facts.call.earliest ?? facts.call.eta));
    if (at > Date.parse(this.setting.now) || (facts.status === 'arrived' && at > planned))
      return undefined;
    const since = at + this.inWholeSlots(this.terminal.mooringMinutes);
    return {
      quay: place.quay,
      positionM: place.positionM,
      at,
      since,
      spells: before?.spells ?? [],
    };
  }

  /** When the work that is not in the last report began. It agrees with the plans, or a report in mid-slot would later cost a slot. */
  private countedFrom({ since }: Alongside): number {
    const { progress } = this.facts;
    const asOf =
      progress && reportedRemaining(this.terminal, this.facts) !== undefined
        ? Math.max(since, Date.parse(progress.time))
        : since;
    const from =
      this.remembered.credited?.asOf === asOf
        ? this.remembered.credited.from
        : Math.min(asOf, this.setting.firstSlot.from);
    if (from < asOf) this.estimate.credited = { asOf, from };
    return from;
  }

  private berthedCall(alongside: Alongside): Call | undefined {
    const { terminal, facts, published, setting } = this;
    const origin = setting.firstSlot.from;
    const spells = extendSpells(alongside.spells, published, {
      from: setting.publishedFrom,
      until: origin,
    });
    const mooring = mooringAt(terminal, alongside, facts.call);
    // An assumed berthing keeps its time to moor, which a plan does not give a berthed vessel.
    const mooringHours =
      facts.berthed || facts.progress || 'moves' in facts.call.work
        ? 0
        : Math.max(0, alongside.since - origin) / HOUR_MS;
    const from = mooringHours > 0 ? alongside.since : this.countedFrom(alongside);
    const left = remainingWork(terminal, facts, mooring.berths[0], { from, until: origin }, spells);
    const end = published && Date.parse(published.end);
    const missed = end !== undefined && end <= origin ? end : undefined;
    this.estimate.alongside = { ...alongside, spells };

    const lastReport = Math.max(facts.berthed?.sequence ?? 0, facts.progress?.sequence ?? 0);
    const sailedBefore =
      this.remembered.sailedAfter !== undefined &&
      (lastReport <= this.remembered.sailedAfter || left === 0);
    // A new plan would start the unmooring again, so a vessel that is into it counts as gone.
    const unmooring =
      end !== undefined && end - this.inWholeSlots(terminal.unmooringMinutes) < origin;
    if (
      sailedBefore ||
      (terminal.progress === 'assumed' && (missed !== undefined || unmooring) && left === 0)
    ) {
      this.estimate.sailedAfter = lastReport;
      return undefined;
    }

    if (left === 0 && terminal.progress === 'reported') this.markOverdue('sail', missed);
    if (facts.progress && reportedRemaining(terminal, facts) === undefined) {
      this.warn(
        'report-ignored',
        'has its work in hours, so a report of moves says nothing about it. Report hoursRemaining.',
      );
    }
    setting.taken.push(mooring);
    const { earliest, ...call } = this.schedule();
    const work =
      'moves' in call.work
        ? { ...call.work, moves: Math.min(left, movesSchema.maxValue ?? Infinity) }
        : {
            hours: Math.min(
              left + mooringHours,
              longestStayHours(terminal),
              hoursSchema.maxValue ?? Infinity,
            ),
          };
    const shortestMs =
      HOUR_MS *
      ('moves' in work ? left / movesPerHour(terminal, work, work.maxCranes) : work.hours);
    const at = this.credibleStart(alongside.at, origin + shortestMs);
    const eta =
      Date.parse(call.eta) > lastPlannable(terminal, setting.now) ? formatTime(at) : call.eta;
    return {
      ...call,
      eta,
      work,
      berthed: { at: formatTime(at), quay: alongside.quay, positionM: alongside.positionM },
    };
  }

  /** A berthing dated after the vessel could be done would give a stay that ends before it starts. The report's own time then stands for it. */
  private credibleStart(at: number, soonestEnd: number): number {
    const { firstSlot } = this.setting;
    if (at < Math.max(firstSlot.until, soonestEnd)) return at;
    const reportedAt = Date.parse(this.facts.berthed?.time ?? this.setting.now);
    return reportedAt < firstSlot.until ? reportedAt : firstSlot.from;
  }
}
