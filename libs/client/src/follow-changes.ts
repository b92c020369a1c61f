import type { Diff, PlanApproved, PlanChanged, PlanVersion } from '#contracts';
import { type FollowOptions, followStream } from './follow-stream.js';

export interface ChangeSource {
  latest(): Promise<number>;
  open(after: number): Promise<Response>;
  version(version: number): Promise<PlanVersion>;
}

/** A stored version has all that a message had to leave out, its causes and warnings too. */
function messageOf(plan: PlanVersion): PlanChanged {
  const { terminal, version, causes, changes, cost, bound, unplaced, warnings } = plan;
  const previousVersion = version > 1 ? version - 1 : null;
  const lists = { causes, changes, unplaced, warnings };
  return { terminal, version, previousVersion, cost, bound, ...lists, truncated: false };
}

export function followChanges(source: ChangeSource, options: FollowOptions) {
  const complete = async (arrived: PlanChanged, seen: number) =>
    arrived.version === seen + 1 && !arrived.truncated
      ? arrived
      : messageOf(await source.version(seen + 1));
  return followStream<PlanChanged>(
    { ...source, type: 'plan.changed', numberOf: ({ version }) => version, complete },
    options,
  );
}

export function followApproved(
  source: ChangeSource & { diff(from: number, to: number): Promise<Diff> },
  options: FollowOptions,
) {
  const complete = async (arrived: PlanApproved) => {
    if (!arrived.truncated) return arrived;
    const { unplaced, warnings } = await source.version(arrived.version);
    const { changes } = await source.diff(arrived.previousVersion ?? 0, arrived.version);
    return { ...arrived, changes, unplaced, warnings, truncated: false };
  };
  return followStream<PlanApproved>(
    { ...source, type: 'plan.approved', numberOf: ({ sequence }) => sequence, complete },
    options,
  );
}
