import { isDeepStrictEqual } from 'node:util';
import type { EntityManager } from 'typeorm';
import { type Fact, Fold, NO_FACTS, situationOf } from '#planning';
import {
  eventHash,
  everyEvent,
  everyFact,
  everyOutcome,
  liveFacts,
  loggedEvent,
  logStateOf,
  terminalNow,
  type TerminalRow,
} from '#store';
import { Chain, WrongRow } from './wrong-row.js';

/** Checks the chain of events, folds them again, and holds the stored facts and outcomes to the result. */
export async function auditLog(manager: EntityManager, terminal: TerminalRow) {
  const chain = new Chain('events', 'event');
  const fold = new Fold(NO_FACTS, { terminalId: terminal.id, latestTime: null, heldEvents: 0 });
  const onArrival: string[] = [];
  for await (const row of everyEvent(manager, terminal.id)) {
    chain.link(row.sequence, row.hash, (previous) => eventHash(previous, row));
    onArrival.push(row.outcome);
    if (row.outcome !== 'rejected') await fold.add(loggedEvent(row));
  }
  const eventHead = chain.end(terminal.lastEvent, terminal.lastEventHash);

  const revised = new Map(
    (await everyOutcome(manager, terminal.id)).map(({ sequence, outcome }) => [sequence, outcome]),
  );
  const rebuilt = new Map(fold.outcomes().map(({ sequence, outcome }) => [sequence, outcome]));
  for (const [index, first] of onArrival.entries()) {
    const [stored, right] = [revised.get(index + 1) ?? first, rebuilt.get(index + 1) ?? 'rejected'];
    if (stored !== right)
      throw new WrongRow(
        'event_outcomes',
        `event ${index + 1}`,
        `its outcome is ${stored}, but the log makes it ${right}`,
      );
  }
  const facts = await everyFact(manager, terminal.id);
  compareFacts(facts, fold.changedFacts());
  checkLive(facts, await liveFacts(manager, terminal.id), terminalNow(terminal));
  const { latestTime, heldEvents } = logStateOf(terminal);
  if (latestTime !== fold.latestTime || heldEvents !== fold.heldEvents) {
    throw new WrongRow(
      'terminals',
      `terminal ${terminal.id}`,
      `the log gives ${fold.heldEvents} held events and the latest time ${fold.latestTime}`,
    );
  }
  return { events: chain.length, eventHead, facts: facts.length };
}

function compareFacts(stored: Fact[], rebuilt: Fact[]): void {
  const [have, want] = [stored, rebuilt].map(
    (facts) => new Map(facts.map(({ subject, reports }) => [subject, reports])),
  );
  for (const subject of new Set([...want.keys(), ...have.keys()])) {
    const reports = want.get(subject) ?? [];
    if (isDeepStrictEqual(have.get(subject) ?? [], JSON.parse(JSON.stringify(reports)))) continue;
    const source =
      reports.length > 0
        ? `events ${reports.map(({ sequence }) => sequence).join(', ')}`
        : 'no event';
    throw new WrongRow('facts', subject, `it is not what the log gives, which rests on ${source}`);
  }
}

/** A call that is wrongly marked as over would be left out of every plan. */
function checkLive(facts: Fact[], live: Fact[], now: string): void {
  const [all, planned] = [facts, live].map(
    (some) => new Set(situationOf({ facts: some, now })?.scenario.calls.map(({ id }) => id)),
  );
  const hidden = [...all].find((id) => !planned.has(id));
  if (hidden !== undefined)
    throw new WrongRow(
      'facts',
      `call ${JSON.stringify(hidden)}`,
      'it is hidden from replanning, but is not over',
    );
}
