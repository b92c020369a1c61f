import type { EntityManager } from 'typeorm';
import type { Change } from '#contracts';
import { explainChanges } from '#planning';
import { changesOf, effectiveEvents, type VersionRow } from '#store';

/** From one version to the next, they are the changes that were published. */
export async function changesBetween(
  manager: EntityManager,
  before: VersionRow | undefined,
  after: VersionRow,
): Promise<Change[]> {
  const { terminal, version, throughEvent } = after;
  if ((before?.version ?? 0) === version - 1)
    return (await changesOf(manager, terminal, version)).map(({ change }) => change);
  const events = await effectiveEvents(manager, terminal, before?.throughEvent ?? 0, throughEvent);
  return explainChanges(
    before,
    after,
    events.flatMap(({ logged }) => logged ?? []),
  );
}
