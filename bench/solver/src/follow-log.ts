import { parseEvent, type Plan, type Scenario } from '#contracts';
import { decodeText, readBytes } from '#formats';
import { type Estimate, Fold, NO_FACTS, situationOf, type Solved } from '#planning';

/**
 * Replans after each moment of a JSON Lines event log, each time from the plan before, as the
 * daemon does on the events' own clock.
 */
export async function followLog(
  path: string,
  replan: (scenario: Scenario) => Promise<Plan>,
): Promise<Solved[]> {
  const lines = decodeText(await readBytes(path)).split(/[\r\n]+/);
  const events = lines.filter((line) => line.trim()).map((line) => parseEvent(JSON.parse(line)));
  const terminalId = events.find((event) => event.type === 'terminal.configured')?.data.id;
  if (terminalId === undefined)
    throw new Error(`${path}: the log has no terminal.configured event`);
  const fold = new Fold(NO_FACTS, { terminalId, latestTime: null, heldEvents: 0 });
  const estimates = new Map<string, Estimate | null>();
  const versions: Solved[] = [];
  for (const [at, event] of events.entries()) {
    const published = versions.at(-1);
    if (!event.time) throw new Error(`${path}: event ${event.id} has no time`);
    await fold.take(event, {
      sequence: at + 1,
      receivedAt: event.time,
      assignments: published?.plan.assignments,
    });
    if (events[at + 1]?.time === event.time) continue;
    const facts = fold
      .changedFacts()
      .map((fact) => ({ ...fact, estimate: estimates.get(fact.subject) }));
    const situation = situationOf({ facts, now: fold.latestTime!, published });
    if (!situation?.scenario.calls.length) continue;
    for (const { subject, estimate } of situation.updates) estimates.set(subject, estimate);
    versions.push({ scenario: situation.scenario, plan: await replan(situation.scenario) });
  }
  return versions;
}
