import type { Assignment, Change, Plan } from '#contracts';
import { sameCranes } from '../crane-shifts.js';

export type Difference = Pick<Change, 'call' | 'kind' | 'before' | 'after'>;

const sameItems = (a: string[], b: string[]) =>
  JSON.stringify(a.toSorted()) === JSON.stringify(b.toSorted());

function kindOf(before: Assignment, after: Assignment, origin: number): Change['kind'] | undefined {
  // A berth's new name is a change too, or subscribers would keep the old one.
  const place = ['quay', 'berth', 'positionM'] as const;
  if (place.some((field) => before[field] !== after[field])) return 'moved';
  if (
    Date.parse(before.start) !== Date.parse(after.start) ||
    Date.parse(before.end) !== Date.parse(after.end)
  )
    return 'retimed';
  return sameCranes(before.cranes, after.cranes, origin) ? undefined : 'cranes';
}

/** Costs, and crane shifts before `origin`, are not compared. */
export function diffAssignments(
  earlier: Assignment[],
  later: Assignment[],
  origin: number,
): Difference[] {
  const gone = new Map(earlier.map((assignment) => [assignment.call, assignment]));
  const differences = later.flatMap((after): Difference[] => {
    const before = gone.get(after.call) ?? null;
    gone.delete(after.call);
    const kind = before ? kindOf(before, after, origin) : 'added';
    return kind ? [{ call: after.call, kind, before, after }] : [];
  });
  return [
    ...differences,
    ...[...gone.values()].map((before): Difference => ({
      call: before.call,
      kind: 'removed',
      before,
      after: null,
    })),
  ];
}

type Remarks = Pick<Plan, 'unplaced' | 'warnings'>;

function remarksOf({ unplaced, warnings }: Remarks): string[] {
  return [
    ...unplaced.map(({ call, reason }) => [call, reason]),
    ...warnings.map(({ code, call, message }) => [code, call, message]),
  ].map((remark) => JSON.stringify(remark));
}

/** A replan makes a version only if there is something to tell. */
export function isNewVersion(
  published: Remarks | undefined,
  plan: Remarks,
  changes: unknown[],
): boolean {
  return changes.length > 0 || !sameItems(published ? remarksOf(published) : [], remarksOf(plan));
}
