import { isDeepStrictEqual } from 'node:util';
import {
  type Fact,
  Fold,
  NO_FACTS,
  situationOf,
  subjectOfCall,
  wasOverInFirstEdition,
} from '#planning';
import {
  eventHash,
  type EventRow,
  everyEvent,
  everyFact,
  everyOutcome,
  liveFacts,
  loggedEvent,
  logStateOf,
  terminalNow,
  type Manager,
  type TerminalRow,
} from '#store';
import { describeApproval } from '../approvals/describe-approval.js';
import { Chain, WrongRow } from './wrong-row.js';

/**
 * Checks the chain of events, folds them again, and holds the stored facts and outcomes to the
 * result.
 */
export async function auditLog(manager: Manager, terminal: TerminalRow) {
  const chain = new Chain('events', 'event');
  const fold = new Fold(NO_FACTS, { terminalId: terminal.id, latestTime: null, heldEvents: 0 });
  const onArrival: string[] = [];
  const approvals: EventRow[] = [];
  let lastOfFirstEdition = 0;
  for await (const row of everyEvent(manager, terminal.id)) {
    chain.link(row.sequence, row.hash, (previous) => eventHash(previous, row));
    onArrival.push(row.outcome);
    if (row.type === 'plan.approved' && row.outcome !== 'rejected') approvals.push(row);
    const edition = row.rules ?? 1;
    if (edition === 1) lastOfFirstEdition = row.sequence;
    if (row.outcome !== 'rejected') await fold.add(loggedEvent(row), edition);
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
  const wasOver = ({ reports }: Fact) =>
    wasOverInFirstEdition(reports) &&
    reports.every(({ sequence }) => sequence <= lastOfFirstEdition);
  const needed = facts.filter((fact) => !wasOver(fact));
  checkLive(needed, await liveFacts(manager, terminal.id), terminalNow(terminal));
  const { latestTime, heldEvents } = logStateOf(terminal);
  if (latestTime !== fold.latestTime || heldEvents !== fold.heldEvents) {
    throw new WrongRow(
      'terminals',
      `terminal ${terminal.id}`,
      `the log gives ${fold.heldEvents} held events and the latest time ${fold.latestTime}`,
    );
  }
  return {
    events: chain.length,
    eventHead,
    facts: facts.length,
    approvals: approvals.map((row) =>
      describeApproval({
        ...row,
        version: null,
        outcome: rebuilt.get(row.sequence) ?? row.outcome,
      }),
    ),
  };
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
  const liveSubjects = new Set(live.map(({ subject }) => subject));
  const isHidden = (id: string) => !liveSubjects.has(subjectOfCall(id));
  const situation = situationOf({ facts, now });
  if (situation && !liveSubjects.has('terminal'))
    throw new WrongRow('facts', 'terminal', 'it is hidden from replanning');
  const hidden = situation?.scenario.calls.find(({ id }) => isHidden(id));
  if (hidden)
    throw new WrongRow(
      'facts',
      subjectOfCall(hidden.id),
      'it is hidden from replanning, but is not over',
    );
}
