import { setTimeout as sleep } from 'node:timers/promises';
import type { TerminalClient } from '#client';
import type { EventInput, PlanVersion, Receipt, TerminalStatus } from '#contracts';
import { printJson, printLines } from '#printing';
import { fetchNames, ifNotFound } from './vessels.js';

const POLL_MS = 100;

export interface WaitOptions {
  json?: boolean;
  wait?: boolean;
}

export const NO_WAIT = ['--no-wait', 'return once it is stored, and not after the replan'] as const;

/** Why waiting is of no use. A failure from before the events may yet be mended by them. */
function obstacleIn({ cannotPlan, stalled }: TerminalStatus, before?: TerminalStatus) {
  if (cannotPlan && cannotPlan.retryAt !== before?.cannotPlan?.retryAt)
    return `the terminal cannot be planned: ${cannotPlan.reason}`;
  const stall = stalled?.find(({ work }) => work === 'replanning');
  return stall && `replanning has stalled: ${stall.cause}`;
}

async function versionsSince(
  terminal: TerminalClient,
  before: TerminalStatus | undefined,
  lastEvent: number,
): Promise<PlanVersion[]> {
  let status = await terminal.status();
  while (status.configured && status.plannedThrough < lastEvent) {
    const obstacle = obstacleIn(status, before);
    if (obstacle) throw new Error(`the events are stored, but ${obstacle}`);
    await sleep(POLL_MS);
    status = await terminal.status();
  }
  const versions = [];
  for (let version = (before?.version ?? 0) + 1; version <= status.version; version++)
    versions.push(await terminal.plan({ version }));
  return versions;
}

/** Sends something, prints what became of it, and with `wait` what the replan changed. */
export async function carryOut(
  terminal: TerminalClient,
  { json, wait }: WaitOptions,
  events: EventInput[],
  // A fault in a lone event is then named without its place in a list.
  send = (): Promise<Receipt> => terminal.send(events.length === 1 ? events[0] : events),
): Promise<void> {
  const before = wait ? await terminal.status().catch(ifNotFound) : undefined;
  const receipt = await send();
  if (!json) {
    const { receiptLines } = await import('./event-lines.js');
    printLines(await receiptLines(terminal, receipt, events));
  }
  const versions = wait ? await versionsSince(terminal, before, receipt.lastEvent) : undefined;
  if (json) return printJson({ ...receipt, versions });
  if (!versions) return;
  const { versionLines } = await import('./plan-lines.js');
  const unplaced = versions.flatMap((version) => version.unplaced.map(({ call }) => call));
  const names = await fetchNames(terminal, unplaced);
  const lines = versions.flatMap((version) => versionLines(version, names));
  printLines(['', ...(lines.length > 0 ? lines : ['The plan stays as it is.'])]);
}

/** A plan that was worked out for one version could undo what a later one has changed. */
export async function requireVersion(terminal: TerminalClient, baseVersion: number): Promise<void> {
  const { version } = await terminal.status();
  if (version !== baseVersion)
    throw new Error(
      `this was worked out for version ${baseVersion}, and the terminal is at version ${version}. Nothing was sent; ask again`,
    );
}
