import { type CraneWork, HOUR_MS } from '#contracts';
import { type LimitSpan, limitsAt, limitSpans } from '../limit-spans.js';
import { sharedM } from '../mooring.js';
import { covers, cutAtEdges, type Period, periodOf, sharedMs } from '../time.js';
import type { Alongside } from './alongside.js';
import type { Setting } from './setting.js';

/**
 * Limits are followed slot by slot, so only this far back. A vessel that has lain longer has no
 * work left.
 */
const LIMITS_FOLLOWED_MS = 30 * 24 * HOUR_MS;

/**
 * A time in which a vessel was worked at one speed, by the rate that its schedule or the terminal
 * then had.
 */
export interface WorkedPeriod extends Period {
  movesPerHour: number;
}

/** The moves that were done within a period. */
export function movesDone(worked: WorkedPeriod[], within: Period): number {
  return worked.reduce(
    (sum, period) => sum + (period.movesPerHour * Math.max(0, sharedMs(period, within))) / HOUR_MS,
    0,
  );
}

/** The cranes that a vessel would have had but for the limits, and whether a plan gave them. */
interface Claim {
  quay: string;
  cranes: number;
  isPlanned: boolean;
}

const totalOf = (claims: Claim[]) => claims.reduce((sum, { cranes }) => sum + cranes, 0);

/**
 * How the vessels alongside have been worked: by the published plans, less the outages and limits
 * that are known now.
 */
export class CraneTime {
  private readonly outages: (Period & { crane: string })[];
  private readonly spans: LimitSpan[];
  private readonly eraPeriods: Period[];

  constructor(
    private readonly setting: Setting,
    private readonly vessels: Alongside[],
  ) {
    const { eras, limits, outages, firstSlot } = setting;
    const earliest = Math.min(firstSlot.from, ...vessels.map(({ since }) => since));
    const past = { from: earliest, until: firstSlot.from };
    this.outages = outages
      .map((outage) => ({ ...periodOf(outage), crane: outage.crane }))
      .filter((outage) => sharedMs(outage, past) > 0);
    this.eraPeriods = eras.map((era, index) => ({
      from: index === 0 ? -Infinity : Date.parse(era.since.time),
      until: index + 1 < eras.length ? Date.parse(eras[index + 1].since.time) : Infinity,
    }));
    this.spans = eras
      .flatMap(({ terminal }, index) => {
        const era = this.eraPeriods[index];
        const from = Math.max(era.from, past.from, past.until - LIMITS_FOLLOWED_MS);
        const until = Math.min(era.until, past.until);
        return from < until ? limitSpans({ terminal, limits }, { from, until }) : [];
      })
      .filter(({ limit }) => limit.on === 'cranes');
  }

  /** From its berthing to the first slot. */
  workedOn(vessel: Alongside): WorkedPeriod[] {
    const { eras, firstSlot } = this.setting;
    const { ownRates, absences = [] } = vessel.file.facts;
    // Under a limit, what one vessel gets depends on the others.
    const rivals = this.spans.length > 0 ? this.vessels : [vessel];
    const changes = [
      ...rivals.flatMap(({ file, since, mooredAt }) => [
        ...file.spells,
        { from: since, until: mooredAt },
      ]),
      ...ownRates.map(({ from }) => ({ from, until: Infinity })),
      ...absences,
      ...this.outages,
      ...this.spans,
      ...this.eraPeriods,
    ];
    return cutAtEdges({ from: vessel.since, until: firstSlot.from }, changes).map((period) => {
      const { terminal } = eras[this.eraPeriods.findIndex((era) => covers(era, period.from))];
      const own = ownRates.findLast(({ from }) => from <= period.from)?.movesPerCraneHour;
      const asOneCrane = this.cranesOn(vessel, period.from) ** terminal.craneInterference;
      return { ...period, movesPerHour: (own ?? terminal.movesPerCraneHour) * asOneCrane };
    });
  }

  /** Under a limit, planned cranes come first, and each kind shares what there is in proportion. */
  private cranesOn(vessel: Alongside, time: number): number {
    const own = this.claimOf(vessel, time);
    const limits = own.cranes > 0 ? limitsAt(this.spans, 'cranes', own.quay, time) : [];
    const claims = limits.length > 0 ? this.vessels.map((each) => this.claimOf(each, time)) : [];
    const shares = limits.map(({ count, quay }) => {
      const counted = claims.filter((claim) => (quay ?? claim.quay) === claim.quay);
      const planned = totalOf(counted.filter(({ isPlanned }) => isPlanned));
      return own.isPlanned
        ? count / planned
        : Math.max(0, count - planned) / (totalOf(counted) - planned);
    });
    return own.cranes * Math.min(1, ...shares);
  }

  private claimOf(vessel: Alongside, time: number): Claim {
    const { file, mooring, since, mooredAt } = vessel;
    const {
      call: { work },
      absences = [],
    } = file.facts;
    const isAway = time < since || absences.some((absence) => covers(absence, time));
    const quay = mooring.quay.id;
    if (!('moves' in work) || isAway) return { quay, cranes: 0, isPlanned: false };
    const isUp = (crane: string) =>
      !this.outages.some((outage) => outage.crane === crane && covers(outage, time));
    const spell = file.spells.find((each) => covers(each, time));
    // A plan that still expected the vessel gave it no cranes only to let it moor.
    if (Array.isArray(spell?.cranes) && (spell.cranes.length > 0 || !spell.expected))
      return { quay, cranes: spell.cranes.filter(isUp).length, isPlanned: true };
    const available = usableCranes(vessel, work).filter(isUp).length;
    if (typeof spell?.cranes === 'number')
      return { quay, cranes: Math.min(spell.cranes, available), isPlanned: true };
    const cranes = time < mooredAt ? 0 : Math.min(work.maxCranes, available);
    return { quay, cranes, isPlanned: false };
  }
}

function usableCranes({ mooring: { quay, hull } }: Alongside, work: CraneWork): string[] {
  return (quay.cranes ?? [])
    .filter(({ fromM = 0, toM = quay.lengthM }) => sharedM({ fromM, toM }, hull) > 0)
    .map(({ id }) => id)
    .filter((id) => work.cranes?.includes(id) ?? true);
}
