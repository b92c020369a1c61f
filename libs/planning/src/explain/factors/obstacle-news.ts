import type { Scenario } from '#contracts';
import {
  CRANES,
  subjectOfCall,
  subjectOfClosure,
  subjectOfLimit,
  TERMINAL,
} from '../../facts/subject.js';
import { sailedCallOf } from '../../situation/turnover.js';
import { periodOf, sharedMs } from '../../time.js';
import { differs } from '../comparison.js';
import type { BlockOf } from '../plan-view.js';
import { limitLabel, listed } from '../wording.js';
import { reconfiguration, revision, warns } from './call-news.js';
import { type Factor, news, reported, type Tallied } from './factor.js';

export function limitNews(found: Tallied, block: BlockOf<'limit'>): Factor {
  const { limit } = block;
  const { comparison, loses } = found;
  const { words, earlier, later, after } = comparison;
  const standsIn = ({ terminal }: typeof later) =>
    terminal.limits?.find(({ id }) => id === limit.id);
  const replacement = (loses ? earlier : later).limits?.find(
    (each) => each.replaces === limit.id && sharedMs(periodOf(each), block) > 0,
  );
  const span = limit.daily ? '' : words.span(periodOf(limit));
  const relief = replacement
    ? `${limitLabel(replacement)}, in place of “${limit.id}”`
    : `the limit “${limit.id}” no longer holds it back`;
  const text = loses ? limitLabel(limit) + span : relief;
  const which = `is ${loses ? 'held back by' : 'freed from'} the limit “${limit.id}”`;
  if (differs(standsIn(earlier), standsIn(later)))
    return { ...reconfiguration(comparison, text, found.weightMs), which };
  const event = comparison.event(subjectOfLimit((replacement ?? limit).id), [
    'limit.set',
    'limit.lifted',
  ]);
  const code = (event ? event.type === 'limit.set' : loses) ? 'limit-set' : 'limit-lifted';
  const goesOn =
    !event &&
    loses &&
    warns(after, 'open-ended-stop') &&
    earlier.limits?.some(({ id }) => id === limit.id);
  if (goesOn)
    return news(
      code,
      undefined,
      `the limit “${limit.id}” has not been lifted`,
      which,
      found.weightMs,
    );
  return reported(news(code, event ?? comparison.retraction, text, which, found.weightMs));
}

/** For the closure that covers a vessel that has just sailed. */
export function turnoverLabel(
  { comparison: { words }, loses }: Tallied,
  block: BlockOf<'closure'>,
): string | undefined {
  const sailed = sailedCallOf(block.closure);
  if (sailed === undefined) return undefined;
  const state = loses ? `lasts until ${words.time(block.until)}` : 'no longer holds it back';
  return `the turnover time after ${words.name(sailed)} ${state}`;
}

export function closureNews(found: Tallied, block: BlockOf<'closure'>): Factor | undefined {
  const { comparison } = found;
  const { closure } = block;
  const turnover = turnoverLabel(found, block);
  if (turnover) {
    const departure = comparison.event(subjectOfCall(sailedCallOf(closure) ?? ''), [
      'vessel.departed',
    ]);
    return news(
      'turnover',
      departure,
      turnover,
      'follows a vessel that has sailed',
      found.weightMs,
    );
  }
  const event = comparison.source(subjectOfClosure(closure.id), ['quay.closed', 'quay.reopened']);
  if (!found.loses) {
    const text = `closure ${closure.id} is no longer in its way`;
    return reported(
      news('quay-reopened', event, text, 'uses a reopened stretch of quay', found.weightMs),
    );
  }
  const text = `its place is closed${comparison.words.span(periodOf(closure))} (${closure.id})`;
  return reported(news('quay-closed', event, text, 'must avoid a closure', found.weightMs));
}

export function outageLabel(found: Tallied, { outage }: BlockOf<'outage'>): string {
  const blocked = found.cranes.filter((crane) => crane !== outage.crane);
  const state =
    blocked.length > 0
      ? `stuck at ${outage.blocksAtM} m, in the way of ${listed(blocked)}`
      : 'out of service';
  return `crane ${outage.crane} is ${state}${found.comparison.words.span(periodOf(outage))}`;
}

export function outageNews(found: Tallied, block: BlockOf<'outage'>): Factor {
  const { crane } = block.outage;
  const types = found.loses
    ? (['crane.failed'] as const)
    : (['crane.restored', 'crane.failed'] as const);
  const event = found.comparison.source(CRANES, [...types], ({ data }) => data.crane === crane);
  const { earlier, later } = found.comparison;
  const isOut = ({ outages }: Scenario) =>
    outages
      .map((each) => each.crane === crane && periodOf(each))
      .some(
        (period) =>
          period && period.from <= Date.parse(later.now) && Date.parse(later.now) < period.until,
      );
  const back =
    isOut(earlier) && !isOut(later)
      ? `crane ${crane} is back in service`
      : `an outage of crane ${crane} no longer holds it back`;
  const told = found.loses
    ? news('crane-failed', event, outageLabel(found, block), `lost crane ${block.crane}`)
    : news('crane-restored', event, back, `gains from the return of crane ${crane}`);
  return { ...reported(told), crane, weightMs: found.weightMs };
}

export function tideNews(found: Tallied): Factor {
  const { comparison, subject, loses } = found;
  const effect = loses
    ? 'does not allow its draft at the planned time'
    : 'has a window for its draft';
  if (!differs(comparison.earlier.terminal.tide, comparison.later.terminal.tide)) {
    const text = `its draft changed, and the tide table ${effect}`;
    return revision(comparison, subject, text, 'has a new draft', found.weightMs);
  }
  const event = comparison.source(TERMINAL, ['tide.updated', 'terminal.configured']);
  return reported(
    news(
      'tide',
      event,
      `the new tide table ${effect}`,
      'follows the new tide table',
      found.weightMs,
    ),
  );
}

/** A neighbour's new length puts it in the way, or out of it, though it lies where it did. */
export function neighbourNews(found: Tallied, { other }: BlockOf<'vessel'>): Factor | undefined {
  const { comparison, loses, weightMs } = found;
  const { id } = other.call;
  const [had, has] = [comparison.earlierView, comparison.laterView].map((view) => view.stayOf(id));
  const lengthM = has?.call.vessel?.lengthM;
  if (!had || lengthM === undefined || lengthM === had.call.vessel?.lengthM) return undefined;
  const changed = comparison.changed.get(id);
  if (changed && (changed.moved || changed.delayMs !== 0)) return undefined;
  const name = comparison.words.name(id);
  const event = comparison.source(subjectOfCall(id), ['call.announced', 'call.revised']);
  const text = `${name} is now ${lengthM} m long, and ${loses ? 'takes' : 'leaves'} room that it needs`;
  const which = loses ? `had to make way for ${name}` : `takes room left by ${name}`;
  return reported(news('revised', event, text, which, weightMs));
}
