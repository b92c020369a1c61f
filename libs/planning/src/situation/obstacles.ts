import {
  type Closure,
  formatTime,
  HOUR_MS,
  type Limit,
  limitFaults,
  LIMITS,
  type Outage,
  referenceFaults,
  type Warning,
} from '#contracts';
import type { Fact } from '../facts/fact.js';
import { kindOf } from '../facts/subject.js';
import { closureOf, limitOf } from '../facts/terminal-facts.js';
import { periodOf, upToSlot } from '../time.js';
import type { Setting } from './setting.js';

/**
 * A stop with no end is planned as lasting this much longer. For ever, it would leave every call
 * unplaced.
 */
const OPEN_STOP_HOURS = 6;
/** Its planned end moves on this often, if no other replan has moved it. */
const OPEN_STOP_RENEWAL_MS = HOUR_MS;
/**
 * A limit that has ended decides what work was done, so it is read for as long as a stay may last.
 */
const ENDED_LIMIT_READ_MS = 14 * 24 * HOUR_MS;

/** The outages, closures and limits that the next plan must keep to. */
export class Obstacles {
  readonly outages: Outage[];
  readonly closures: Closure[];
  readonly limits: Limit[];
  readonly warnings: Warning[] = [];
  /** When the planned end of an open stop must move on. */
  renewAt = Infinity;

  constructor(
    private readonly setting: Setting,
    facts: Fact[],
  ) {
    const isAhead = (span: { until?: string }) => periodOf(span).until > setting.firstSlot.from;
    this.outages = setting.outages
      .filter(isAhead)
      .filter(({ crane }) => this.has('crane', crane, 'An outage', 'Retract its crane.failed'));
    this.closures = facts
      .flatMap((fact) => closureOf(fact) ?? [])
      .filter(isAhead)
      .filter(({ id, quay }) => this.has('quay', quay, `Closure ${id}`, 'Reopen it'));
    this.limits = this.soonest(setting.limits.filter(isAhead))
      .filter((limit) => this.fits(limit))
      .map((limit) => this.withEnd(limit));
  }

  private has(part: 'crane' | 'quay', id: string, what: string, fix: string): boolean {
    if (referenceFaults(this.setting.terminal, part, id, '').length === 0) return true;
    const message = `${what} names ${part} ${id}, which the terminal does not have, and is ignored. ${fix}.`;
    this.warnings.push({ code: 'unknown-reference', message });
    return false;
  }

  private soonest(limits: Limit[]): Limit[] {
    const most = LIMITS.capacityLimits;
    if (limits.length <= most) return limits;
    const message = `More than ${most} limits are set, and those that begin last are not planned for. Lift some, or use daily ones.`;
    this.warnings.push({ code: 'too-many-limits', message });
    return limits.toSorted((a, b) => periodOf(a).from - periodOf(b).from).slice(0, most);
  }

  /** A later configuration may have removed its quay, or the standing limit that it replaces. */
  private fits(limit: Limit): boolean {
    const [fault] = limitFaults(this.setting.terminal, limit, '');
    if (!fault) return true;
    const message = `Limit ${limit.id} no longer fits the terminal, and is ignored: ${fault.message}`;
    this.warnings.push({ code: 'unknown-reference', message });
    return false;
  }

  private withEnd(limit: Limit): Limit {
    if (limit.count > 0 || limit.until !== undefined || limit.daily) return limit;
    const { terminal, now } = this.setting;
    const from = upToSlot(Math.max(periodOf(limit).from, Date.parse(now)), terminal);
    const stopped = limit.on === 'cranes' ? 'the cranes' : 'berthing and sailing';
    const message = `Limit ${limit.id} stops ${stopped} and has no end, so it is planned as lasting ${OPEN_STOP_HOURS} more hours. Lift it when it is over, or set it again with an end.`;
    this.warnings.push({ code: 'open-ended-stop', message });
    this.renewAt = Math.min(this.renewAt, from + OPEN_STOP_RENEWAL_MS);
    return { ...limit, until: formatTime(from + OPEN_STOP_HOURS * HOUR_MS) };
  }
}

/** Whether a fact that is not of a call is of no use to any later replan. */
export function isSpent(fact: Fact, { firstSlot }: Setting): boolean {
  const endOf = (span: { until?: string } | undefined) => (span ? periodOf(span).until : -Infinity);
  switch (kindOf(fact.subject)) {
    case 'event':
    case 'adoption':
      return true;
    case 'closure':
      return endOf(closureOf(fact)) <= firstSlot.from;
    case 'limit':
      return endOf(limitOf(fact)) <= firstSlot.from - ENDED_LIMIT_READ_MS;
    default:
      return false;
  }
}
