import type { Cause, EventRef } from '#contracts';
import type { LoggedEvent } from '../facts/fact.js';
import type { ChangedCall, Comparison, KnownCall, ReplannedCall } from './comparison.js';
import { berthingFactors, berthingSize } from './factors/berthing.js';
import { reconfiguration } from './factors/call-news.js';
import { type Factor, type Link, type News, SLIGHT_MS } from './factors/factor.js';
import { whyAdded, whyRemoved } from './factors/listing.js';
import { craneChangeFactors, stayFactors } from './factors/stay.js';
import { gainOrSavingOf, outcomeOf, savingOf } from './outcome.js';

/** Where and when a call berths, and how long it then stays, can change for different reasons. */
export interface Aspect {
  name: 'berthing' | 'stay' | 'whole';
  sizeMs: number;
  /** The weightiest first. */
  factors: Factor[];
}

export interface Finding {
  /** The larger first. */
  aspects: Aspect[];
  /** None if neither news nor another change leads to this one, so that a chain begins here. */
  chosen?: News | Link;
  cause: Cause;
  /** Follows "which", where another call's reason names this one. */
  which: string;
}

/**
 * What accounts for less than this share of a change is neither blamed on another call nor told.
 */
export const LEAST_SHARE = 1 / 4;

const refOf = ({ sequence, source, id, type }: LoggedEvent): EventRef => ({
  sequence,
  source,
  id,
  type,
});

/** Of equal weights, the factor that was listed first stays first. */
function aspect(name: Aspect['name'], sizeMs: number, factors: Factor[]): Aspect {
  const capped = factors
    .filter(({ weightMs }) => weightMs > 0)
    .map((factor) => ({ ...factor, weightMs: Math.min(sizeMs, factor.weightMs) }));
  return { name, sizeMs, factors: capped.sort((one, other) => other.weightMs - one.weightMs) };
}

function aspectsOf(comparison: Comparison, subject: ChangedCall): Aspect[] {
  if (!subject.was) return [aspect('whole', SLIGHT_MS, [whyAdded(comparison, subject)])];
  if (!subject.is) return [aspect('whole', SLIGHT_MS, [whyRemoved(comparison, subject)])];
  const [known, replanned] = [subject as KnownCall, subject as ReplannedCall];
  const [berthingMs, stayMs] = [berthingSize(known), Math.abs(subject.growthMs)];
  const aspects: Aspect[] = [];
  if (berthingMs > 0)
    aspects.push(aspect('berthing', berthingMs, berthingFactors(comparison, known)));
  // Less than a slot is only the rounding of a berthing that was reported off the grid.
  const sailsAsPlanned = subject.delayMs + subject.growthMs === 0;
  if (!sailsAsPlanned && stayMs >= (berthingMs > 0 ? comparison.slotMs : 1))
    aspects.push(aspect('stay', stayMs, stayFactors(comparison, replanned)));
  if (aspects.length > 0) return aspects.sort((one, other) => other.sizeMs - one.sizeMs);
  const factors =
    subject.kind === 'cranes'
      ? craneChangeFactors(comparison, replanned)
      : [reconfiguration(comparison, "the terminal's settings changed", SLIGHT_MS)];
  return [aspect('whole', Infinity, factors)];
}

/**
 * Finds the cause of every change: the factor that accounts for the most. A change is only ever put
 * down to one that is explained already, so chains end.
 */
export class Inquiry {
  /** In the order in which they were settled. */
  readonly findings = new Map<ChangedCall, Finding>();
  private readonly aspects = new Map<ChangedCall, Aspect[]>();
  /** What could be each call's cause, the weightiest first. */
  private readonly causes = new Map<ChangedCall, (News | Link)[]>();

  constructor(private readonly comparison: Comparison) {
    const startOf = ({ old, new: stay }: ChangedCall) => (old ?? stay)?.from ?? 0;
    const inOrder = [...comparison.changed.values()].sort((a, b) => startOf(a) - startOf(b));
    for (const subject of inOrder) {
      const aspects = aspectsOf(comparison, subject);
      const [ofLarger, ofSmaller = []] = aspects.map(({ factors }) =>
        factors
          .filter((factor) => factor.kind !== 'circumstance')
          .filter((factor) => !subject.was || !subject.is || !this.yieldsToPlanner(factor)),
      );
      // A call that berths much later and stays a little less has lost, and a gain is not why.
      const areOpposed = subject.delayMs * subject.growthMs < 0;
      const causes = areOpposed && ofLarger.length > 0 ? ofLarger : [...ofLarger, ...ofSmaller];
      this.aspects.set(subject, aspects);
      this.causes.set(
        subject,
        causes.sort((one, other) => other.weightMs - one.weightMs),
      );
    }
    for (const subject of inOrder)
      if (this.causes.get(subject)?.[0]?.kind === 'news') this.explain(subject);
    for (const subject of inOrder) this.explain(subject);
  }

  /** Whether a call's chain of causes passes through another. */
  followsFrom(subject: ChangedCall, other: ChangedCall): boolean {
    for (
      let at = this.findings.get(subject)?.chosen;
      at?.kind === 'link';
      at = this.findings.get(at.other)?.chosen
    )
      if (at.other === other) return true;
    return false;
  }

  /** A planner's choice is a better reason than news that may have tipped a balance. */
  private yieldsToPlanner({ kind, weightMs }: Factor): boolean {
    const { adoption, isChosen } = this.comparison;
    if (kind === 'link') return isChosen;
    return (isChosen || adoption !== undefined) && weightMs <= SLIGHT_MS;
  }

  private isUsable(factor: News | Link | undefined): boolean {
    return factor?.kind !== 'link' || this.findings.has(factor.other);
  }

  /**
   * Follows the weightiest links up to a call that can be settled, and settles those on the way
   * back.
   */
  private explain(subject: ChangedCall): void {
    const path = [subject];
    while (path.length > 0) {
      const last = path[path.length - 1];
      const best = this.causes.get(last)?.[0];
      if (this.findings.has(last)) path.pop();
      else if (best?.kind !== 'link' || this.isUsable(best)) this.settle(last, best);
      else if (!path.includes(best.other)) path.push(best.other);
      else {
        const circle = path.splice(path.indexOf(best.other));
        this.breakCircle(circle);
        if (path.length === 0) path.push(subject);
      }
    }
  }

  /**
   * Calls that trade places each explain the other. What set that off is the weightiest cause from
   * outside the circle, or else the gain of the call that gains the most.
   */
  private breakCircle(circle: ChangedCall[]): void {
    const open = circle.filter((subject) => !this.findings.has(subject));
    const [outside] = open
      .flatMap((subject) => {
        const causes = this.causes.get(subject) ?? [];
        const leastMs = LEAST_SHARE * causes[0].weightMs;
        const factor = causes.find(
          (each) => each.kind === 'news' || (this.isUsable(each) && each.weightMs >= leastMs),
        );
        return factor ? [{ subject, factor }] : [];
      })
      .sort((one, other) => other.factor.weightMs - one.factor.weightMs);
    if (outside) return this.settle(outside.subject, outside.factor);
    const savings = open.map((subject) => savingOf(this.comparison, subject));
    this.settle(open[savings.indexOf(Math.max(...savings))], undefined);
  }

  private settle(subject: ChangedCall, chosen: News | Link | undefined): void {
    const { comparison } = this;
    const aspects = this.aspects.get(subject) ?? [];
    if (!chosen) {
      const act =
        comparison.adoption ?? (comparison.isRestored ? comparison.retraction : undefined);
      const code = comparison.adoption ? 'adopted' : 'retracted';
      const cause = act ? { code, event: refOf(act) } : { code: 'improved' };
      const which = gainOrSavingOf(comparison, subject) ?? outcomeOf(comparison, subject);
      this.findings.set(subject, { aspects, cause, which });
      return;
    }
    const { code, crane, which } = chosen;
    const isLink = chosen.kind === 'link';
    const event = isLink
      ? this.findings.get(chosen.other)?.cause.event
      : chosen.event && refOf(chosen.event);
    const cause = {
      code,
      ...(isLink && { call: chosen.other.call }),
      ...(crane !== undefined && { crane }),
      ...(event && { event }),
    };
    this.findings.set(subject, { aspects, chosen, cause, which });
  }
}
