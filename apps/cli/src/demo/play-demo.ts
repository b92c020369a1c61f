import { setTimeout as sleep } from 'node:timers/promises';
import { FairleadClient, FairleadError, type TerminalClient } from '#client';
import { HOUR_MS, InputError } from '#contracts';
import { printLines } from '#printing';
import { versionLines } from '../plan-lines.js';
import type { Serving } from '../serving/serve-until-stopped.js';
import { chooseDisruption } from './disruptions.js';
import { invitationLines, openingLines } from './narration.js';
import { DEMO_TERMINAL } from './sample-terminal.js';
import { DEMO_SOURCE, scheduleEvents } from './schedule-events.js';

/** A delay, a crane failure and a wind stop come soon. Then there is time to try things. */
const OPENING_TURNS = 3;
const OPENING_SECONDS = 5;
const POLL_MS = 100;

/**
 * Loads the sample terminal or brings it up to date, then disrupts it and prints each change, until
 * the daemon stops.
 */
export async function playDemo(
  { url, stopping }: Serving,
  { token, everySeconds }: { token?: string; everySeconds: number },
): Promise<void> {
  const terminal = new FairleadClient({ url, token }).terminal(DEMO_TERMINAL);
  const pause = (ms: number) => sleep(ms, undefined, { signal: stopping });
  const firstStartMs = await firstStartOf(terminal);
  const timeZone = Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
  const announce = () =>
    terminal.send(
      scheduleEvents(firstStartMs, Date.now(), timeZone === 'Etc/Unknown' ? 'UTC' : timeZone),
    );
  const situation = async () => {
    const [scenario, plan] = await Promise.all([terminal.scenario(), terminal.plan()]);
    return { firstStartMs, nowMs: Date.now(), scenario, plan };
  };

  const { lastEvent } = await announce();
  while ((await terminal.status()).plannedThrough < lastEvent) await pause(POLL_MS);
  const { scenario, plan } = await situation();
  printLines([...openingLines(scenario, plan), ...invitationLines(url, scenario)]);

  async function printChanges() {
    for await (const version of terminal.changes({ after: plan.version, signal: stopping }))
      printLines(['', ...versionLines(version)]);
  }
  async function disrupt(turn: number) {
    const disruption = chooseDisruption(turn, await situation());
    if (!disruption) return;
    printLines(['', `>> ${disruption.story}`]);
    await terminal.send(disruption.event);
  }
  async function repeat(
    pauseMs: (turn: number) => number,
    act: (turn: number) => Promise<unknown>,
  ) {
    for (let turn = 0; ; turn++) {
      await pause(pauseMs(turn));
      // The user may have changed the terminal so that this event no longer fits it.
      await act(turn).catch(
        (error: Error) =>
          stopping.aborted || console.error(`The demo skipped an event: ${error.message}`),
      );
    }
  }
  const secondsBefore = (turn: number) =>
    Math.min(everySeconds, turn < OPENING_TURNS ? OPENING_SECONDS : 86_400);
  await Promise.all([
    printChanges(),
    repeat(() => HOUR_MS, announce),
    everySeconds > 0 && repeat((turn) => secondsBefore(turn) * 1000, disrupt),
  ]);
}

/**
 * The hour from which the timetable counts. The terminal's first event carries it from one start to
 * the next.
 */
async function firstStartOf(terminal: TerminalClient): Promise<number> {
  const first = await terminal.events({ limit: 1 }).then(
    ({ items }) => items.at(0),
    (error: unknown) => {
      if (!(error instanceof FairleadError && error.status === 404)) throw error;
    },
  );
  if (first && first.source !== DEMO_SOURCE) {
    throw new InputError(
      `This store has a terminal "${DEMO_TERMINAL}" that is not the sample. Give the demo its own --data-dir.`,
    );
  }
  return Math.floor((first ? Date.parse(first.time) : Date.now()) / HOUR_MS) * HOUR_MS;
}
