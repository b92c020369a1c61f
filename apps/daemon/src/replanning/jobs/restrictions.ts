import type { Scenario } from '#contracts';
import { firstSlotOf } from '#planning';

/** An outage, closure or limit, with its period in epoch milliseconds. */
interface Restriction {
  from: number;
  until: number;
  /** All else about it. */
  terms: string;
  replacesStanding: boolean;
}

function restrictionsOf({ outages, closures, limits = [] }: Scenario): Restriction[] {
  return [...outages, ...closures, ...limits].map(({ from, until, ...terms }) => ({
    from: from === undefined ? -Infinity : Date.parse(from),
    until: until === undefined ? Infinity : Date.parse(until),
    terms: JSON.stringify(terms),
    replacesStanding: 'replaces' in terms,
  }));
}

/** How the outages, closures and limits differ from those before, from the first slot on. */
export function changedRestrictions(before: Scenario, after: Scenario) {
  const origin = firstSlotOf(after).from;
  const notCoveredBy = (others: Restriction[]) => (one: Restriction) =>
    one.until > origin &&
    !others.some(
      ({ from, until, terms }) =>
        terms === one.terms && from <= Math.max(one.from, origin) && one.until <= until,
    );
  const [old, present] = [restrictionsOf(before), restrictionsOf(after)];
  const [gone, added] = [old.filter(notCoveredBy(present)), present.filter(notCoveredBy(old))];
  // A limit that replaces the roster may bring extra gangs, or fewer; and so may its end.
  const replacing = [...gone, ...added].filter(({ replacesStanding }) => replacesStanding);
  return { eased: [...gone, ...replacing], tightened: [...added, ...replacing] };
}
