import {
  type EventInput,
  formatTime,
  HOUR_MS,
  type Scenario,
  type TerminalInput,
} from '#contracts';
import type { Replica } from './installation.js';

/**
 * Gives the daemon a scenario as events, on the events clock, and waits for its first plan. Returns
 * how many events that took.
 */
export async function setUpTerminal(
  replica: Replica,
  id: string,
  scenario: Scenario,
  replan?: TerminalInput['replan'],
): Promise<number> {
  const { now: time, terminal, calls, outages, closures } = scenario;
  const facts = [
    {
      type: 'terminal.configured',
      data: { ...terminal, id, clock: 'events', replan: { ...terminal.replan, ...replan } },
    },
    ...calls.flatMap(({ berthed, pin, ...call }) => [
      { type: 'call.announced', data: call },
      ...(berthed ? [{ type: 'vessel.berthed', data: { call: call.id, ...berthed } }] : []),
      ...(pin ? [{ type: 'call.pinned', data: { call: call.id, ...pin } }] : []),
    ]),
    ...outages.map((data) => ({ type: 'crane.failed', data })),
    ...closures.map((data) => ({ type: 'quay.closed', data })),
  ];
  await replica.send(
    id,
    facts.map((fact, index) => ({ id: `setup-${index}`, time, ...fact })) as EventInput[],
  );
  await replica.caughtUp(id);
  return facts.length;
}

/**
 * The nth of an endless run of delays. They go round the calls at sea, and each gives its call
 * another ETA than it had.
 */
export function delaysOf({ calls }: Scenario): (n: number) => EventInput {
  const atSea = calls.filter(({ berthed, pin }) => !berthed && !pin);
  return (n) => {
    const { id: call, eta } = atSea[n % atSea.length];
    const hours = 1 + ((Math.floor(n / atSea.length) * 5 + (n % atSea.length)) % 11);
    return {
      id: `delay-${n}`,
      type: 'vessel.delayed',
      data: { call, eta: formatTime(Date.parse(eta) + hours * HOUR_MS) },
    };
  };
}
