import { randomUUID } from 'node:crypto';

/** Monday 4 January 2027 on Amsterdam's clocks. */
export const at = (clock) => `2027-01-04T${clock}:00+01:00`;
export const local = (clock) => `2027-01-04T${clock}`;
export const utc = (clock) => new Date(at(clock)).toISOString().replace('.000', '');
export const event = (type, data, time = undefined) => ({ id: randomUUID(), type, data, time });

export const call = (id, name, eta, rest = {}) => ({
  id,
  vessel: { name, lengthM: 300, draftM: 10 },
  eta,
  work: { moves: 200, minCranes: 2, maxCranes: 2 },
  preferred: { quay: 'Q', positionM: 0 },
  ...rest,
});

/**
 * The quay holds one vessel at a time, and each stays four hours: Aster from 06:00, then Briar from
 * 10:00.
 */
const CALLS = [
  call('A', 'Aster', at('06:00')),
  call('B', 'Briar', at('10:00'), { due: at('14:00') }),
];

export const QUAY = { id: 'Q', lengthM: 500, depthM: 14, cranes: [{ id: 'QC1' }, { id: 'QC2' }] };

let count = 0;

/**
 * Starts a terminal of the test's own and waits for its first plan. `send` waits until its events
 * are planned too.
 */
export async function smallTerminal(
  daemon,
  { id = `harbour${++count}`, calls = CALLS, now = at('00:00'), settings = {} } = {},
) {
  const terminal = {
    id,
    timeZone: 'Europe/Amsterdam',
    clock: 'events',
    craneInterference: 1,
    quays: [QUAY],
    // A plan this small is proven at once. The long limit keeps it the best one on a starved
    // machine too.
    replan: { method: 'auto', timeLimitSeconds: 20, quietMs: 0 },
    ...settings,
  };
  async function send(...events) {
    const { lastEvent } = await daemon.send(id, events);
    await daemon.caughtUp(id, lastEvent);
  }
  await send(
    event('terminal.configured', terminal, now),
    ...calls.map((each) => event('call.announced', each, now)),
  );
  const fromConsole = async () =>
    (await daemon.list(`/${id}/events`)).filter(({ source }) => source === 'console');
  return { id, url: `${daemon.url}/?terminal=${id}`, send, fromConsole };
}
