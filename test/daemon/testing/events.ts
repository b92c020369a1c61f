let count = 0;

/**
 * The instant this many hours after midnight on the test day, which is in the past by any wall
 * clock.
 */
export const hour = (hours) =>
  new Date(Date.UTC(2025, 0, 6) + hours * 3_600_000).toISOString().replace('.000', '');

export const event = (type, data, envelope = {}) => ({
  id: `e${++count}`,
  type,
  data,
  ...envelope,
});

/** One quay with room for two vessels, on the events clock. */
export function configured(id, { replan = {}, ...settings } = {}) {
  const quays = [{ id: 'Q', lengthM: 400, gridM: 100, cranes: [{ id: 'K1' }, { id: 'K2' }] }];
  const data = {
    id,
    clock: 'events',
    quays,
    ...settings,
    replan: { timeLimitSeconds: 5, quietMs: 5, maxWaitMs: 100, ...replan },
  };
  return event('terminal.configured', data, data.clock === 'events' ? { time: hour(0) } : {});
}

export const announced = (id, etaHour, call = {}) =>
  event('call.announced', {
    id,
    vessel: { lengthM: 200 },
    eta: hour(etaHour),
    work: { hours: 4 },
    ...call,
  });

export const delayed = (call, etaHour, envelope = {}) =>
  event('vessel.delayed', { call, eta: hour(etaHour) }, envelope);

export const startOf = (plan, call) =>
  plan.assignments.find((assignment) => assignment.call === call)?.start;

/** Posts the events, and gives the plan once it has taken them in. */
export async function planAfter(daemon, terminal, events) {
  const { lastEvent } = await daemon.send(terminal, events);
  await daemon.caughtUp(terminal, lastEvent);
  return daemon.get(`/${terminal}/plan`);
}

/** Version 1 of a new terminal, with the calls A at 06:00 and B at 08:00. */
export const setUp = (daemon, terminal, settings = {}) =>
  planAfter(daemon, terminal, [
    configured(terminal, settings),
    announced('A', 6),
    announced('B', 8),
  ]);
