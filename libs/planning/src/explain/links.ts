import { sharedMs } from '../time.js';
import { tooClose, type Visit } from '../visit.js';
import type { Case, Comparison, Explanation } from './comparison.js';
import { cranePieces, cranesAt } from './diff.js';
import { listed } from './effect.js';

/** How the change of one call, which is explained already, accounts for that of another. */
export type Link = (
  comparison: Comparison,
  subject: Case,
  other: Case,
  told: Explanation,
) => Explanation | undefined;

const meet = ({ origin }: Comparison, a: Visit, b: Visit) =>
  a.quay.id === b.quay.id && sharedMs(a, b) > 0 && Math.min(a.until, b.until) > origin;

function sharePlace(comparison: Comparison, a: Visit | undefined, b: Visit | undefined): boolean {
  // Two berthed vessels lie where they were reported, whatever the other does.
  return (
    a !== undefined &&
    b !== undefined &&
    meet(comparison, a, b) &&
    tooClose(a, b) &&
    !(a.call.berthed && b.call.berthed)
  );
}

function sharedCranes(
  comparison: Comparison,
  a: Visit | undefined,
  b: Visit | undefined,
): string[] {
  if (!a || !b || !meet(comparison, a, b)) return [];
  const shared = cranePieces(a.assignment, b.assignment, comparison.origin).flatMap(({ from }) => {
    const theirs = cranesAt(b.assignment, from);
    return cranesAt(a.assignment, from).filter((crane) => theirs.includes(crane));
  });
  return (a.quay.cranes ?? []).map(({ id }) => id).filter((crane) => shared.includes(crane));
}

function through(
  code: string,
  other: Case,
  told: Explanation,
  what: string,
  which: string,
  crane?: string,
): Explanation {
  const { event } = told.cause;
  return {
    cause: {
      code,
      call: other.call,
      ...(crane !== undefined && { crane }),
      ...(event && { event }),
    },
    because: `${other.name}, which ${told.which}, ${what}`,
    which,
  };
}

export const takesPlace: Link = (comparison, subject, other, told) => {
  if (
    subject.kind === 'cranes' ||
    subject.is?.berthed ||
    !sharePlace(comparison, subject.old, other.new)
  )
    return undefined;
  const { from, until } = other.new as Visit;
  const comesAfter = subject.new !== undefined && subject.new.until <= from;
  const what = comesAfter
    ? `needs its place from ${comparison.time(from)}`
    : `${other.is?.berthed ? 'holds' : 'takes'} its place until ${comparison.time(until)}`;
  return through('displaced', other, told, what, `had to make way for ${other.name}`);
};

export const takesCranes: Link = (comparison, subject, other, told) => {
  const cranes = sharedCranes(comparison, subject.old, other.new);
  if (cranes.length === 0) return undefined;
  return through(
    'displaced',
    other,
    told,
    `takes ${listed(cranes)} from it`,
    `gave up cranes to ${other.name}`,
    cranes[0],
  );
};

export const freesPlace: Link = (comparison, subject, other, told) => {
  if (
    subject.kind === 'cranes' ||
    subject.is?.berthed ||
    !sharePlace(comparison, subject.new, other.old)
  )
    return undefined;
  return through(
    'improved',
    other,
    told,
    'leaves that place free',
    `takes room left by ${other.name}`,
  );
};

export const freesCranes: Link = (comparison, subject, other, told) => {
  const cranes = sharedCranes(comparison, subject.new, other.old);
  if (cranes.length === 0) return undefined;
  return through(
    'improved',
    other,
    told,
    `leaves ${listed(cranes)} free`,
    `gets cranes from ${other.name}`,
    cranes[0],
  );
};
