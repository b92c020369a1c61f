import { Any, type EntityManager, LessThan, LessThanOrEqual } from 'typeorm';
import { type Change, formatTime, type PlanVersion, type VersionSummary } from '#contracts';
import {
  type BoundRow,
  Bounds,
  type ChangeRow,
  Changes,
  Replans,
  type TerminalRow,
  type VersionRow,
  Versions,
} from './entities.js';
import { versionHash } from './hashes.js';
import { directionOf, type Range, within } from './range.js';
import { insertRows } from './table.js';

export const MAX_VERSION = 2 ** 31 - 1;

export type NewVersion = Omit<VersionRow, 'terminal' | 'version' | 'summary' | 'hash'>;

/**
 * Adds the next version, and moves the head of `terminal`, which the caller has locked and will
 * save.
 */
export async function appendVersion(
  manager: EntityManager,
  terminal: TerminalRow,
  draft: NewVersion,
  changes: Change[],
): Promise<VersionRow> {
  const { cost, bound, optimal, unplaced } = draft.plan;
  const key = { terminal: terminal.id, version: terminal.version + 1 };
  const unhashed = {
    ...key,
    ...draft,
    summary: { cost, bound, optimal, changeCount: changes.length, unplacedCount: unplaced.length },
  };
  const row = { ...unhashed, hash: versionHash(terminal.versionHash, unhashed, changes) };
  await insertRows(manager, Versions, [row]);
  const changeRows = changes.map((change, position) => ({
    ...key,
    position,
    call: change.call,
    change,
  }));
  await insertRows(manager, Changes, changeRows);
  Object.assign(terminal, { version: row.version, versionHash: row.hash });
  return row;
}

/** Records that the events up to `throughEvent` left the terminal's present version in force. */
export async function markPlanned(
  manager: EntityManager,
  terminal: TerminalRow,
  throughEvent: number,
): Promise<void> {
  if (throughEvent <= terminal.plannedThrough) return;
  await insertRows(manager, Replans, [
    { terminal: terminal.id, throughEvent, version: terminal.version },
  ]);
  terminal.plannedThrough = throughEvent;
}

export function appendBound(manager: EntityManager, row: BoundRow): Promise<void> {
  return insertRows(manager, Bounds, [row], 'skip');
}

export function findVersion(
  manager: EntityManager,
  terminal: string,
  version: number,
): Promise<VersionRow | null> {
  return manager.findOneBy(Versions, { terminal, version });
}

/**
 * The version that was in force when an event was first considered, and the last event that it had
 * been held against.
 */
export async function versionBeforeEvent(
  manager: EntityManager,
  terminal: string,
  sequence: number,
): Promise<{ version: number; plannedThrough: number } | undefined> {
  const where = { terminal, throughEvent: LessThan(sequence) };
  const replan = await manager.findOne(Replans, { where, order: { throughEvent: 'DESC' } });
  // The passing of time may have made later versions than that replan did.
  const latest = await manager.findOne(Versions, {
    select: { version: true },
    where,
    order: { version: 'DESC' },
  });
  if (!replan || !latest) return undefined;
  return { version: latest.version, plannedThrough: replan.throughEvent };
}

export async function versionInForce(
  manager: EntityManager,
  terminal: string,
  at: Date,
): Promise<number | undefined> {
  const [row] = await manager.find(Versions, {
    select: { version: true },
    where: { terminal, inForceFrom: LessThanOrEqual(at) },
    order: { inForceFrom: 'DESC', version: 'DESC' },
    take: 1,
  });
  return row?.version;
}

export function changesOf(
  manager: EntityManager,
  terminal: string,
  version: number,
): Promise<ChangeRow[]> {
  return manager.find(Changes, { where: { terminal, version }, order: { position: 'ASC' } });
}

export function boundsOfVersions(
  manager: EntityManager,
  terminal: string,
  versions: number[],
): Promise<BoundRow[]> {
  return manager.findBy(Bounds, { terminal, version: Any(versions) });
}

/** A version as the API shows it, with the tightest bound that has been proven for it. */
export async function describeVersion(
  manager: EntityManager,
  row: VersionRow,
): Promise<PlanVersion> {
  const { terminal, version, plan, figures, causes } = row;
  const changes = (await changesOf(manager, terminal, version)).map(({ change }) => change);
  const proof = tightest(plan, await boundsOfVersions(manager, terminal, [version]));
  const { total } = plan.cost;
  const gap =
    proof.bound === plan.bound || proof.bound === null
      ? figures.gap
      : total > 0
        ? (total - proof.bound) / total
        : 0;
  return {
    terminal,
    version,
    ...timesOf(row),
    causes,
    changes,
    ...plan,
    ...proof,
    figures: { ...figures, gap },
  };
}

export async function listVersions(
  manager: EntityManager,
  terminal: string,
  range: Range,
): Promise<VersionSummary[]> {
  const rows = await manager.find(Versions, {
    select: { version: true, now: true, createdAt: true, causes: true, summary: true as never },
    where: { terminal, version: within(range, MAX_VERSION) },
    order: { version: directionOf(range) },
    take: range.limit,
  });
  const versions = rows.map(({ version }) => version);
  const bounds = await boundsOfVersions(manager, terminal, versions);
  return rows.map(({ version, causes, summary, ...times }) => {
    const own = bounds.filter((bound) => bound.version === version);
    return { version, ...timesOf(times), causes, ...summary, ...tightest(summary, own) };
  });
}

export interface CallChange {
  version: number;
  throughEvent: number;
  time: Date;
  change: Change;
}

export async function listCallChanges(
  manager: EntityManager,
  terminal: string,
  call: string,
  range: Range,
): Promise<CallChange[]> {
  const where = { terminal, call, version: within(range, MAX_VERSION) };
  const rows = await manager.find(Changes, {
    where,
    order: { version: directionOf(range) },
    take: range.limit,
  });
  const versions = await manager.find(Versions, {
    select: { version: true, throughEvent: true, inForceFrom: true },
    where: { terminal, version: Any(rows.map(({ version }) => version)) },
    order: { version: directionOf(range) },
  });
  return versions.map(({ version, throughEvent, inForceFrom }, index) => ({
    version,
    throughEvent,
    time: inForceFrom,
    change: rows[index].change,
  }));
}

function timesOf({ now, createdAt }: Pick<VersionRow, 'now' | 'createdAt'>) {
  return { now: formatTime(now.getTime()), createdAt: formatTime(createdAt.getTime()) };
}

function tightest(own: { bound: number | null; optimal: boolean }, later: BoundRow[]) {
  const bounds = [own, ...later].flatMap(({ bound }) => bound ?? []);
  return {
    bound: bounds.length > 0 ? Math.max(...bounds) : null,
    optimal: [own, ...later].some(({ optimal }) => optimal),
  };
}
