/**
 * Events that set up a terminal with one quay, two cranes and two calls, on the events clock. A
 * proof ends each replan, long before its limit.
 */
export function tinyTerminal(id) {
  const time = '2027-01-04T00:00:00Z';
  const quays = [{ id: 'Q', lengthM: 500, cranes: [{ id: 'K1' }, { id: 'K2' }] }];
  const replan = { timeLimitSeconds: 5, quietMs: 10, maxWaitMs: 100 };
  const call = (name) => ({
    id: name,
    vessel: { lengthM: 200 },
    eta: '2027-01-04T06:00:00Z',
    work: { moves: 200, maxCranes: 2 },
  });
  return [
    {
      id: 'terminal',
      type: 'terminal.configured',
      time,
      data: { id, clock: 'events', quays, replan },
    },
    ...['A', 'B'].map((name) => ({
      id: `call-${name}`,
      type: 'call.announced',
      time,
      data: call(name),
    })),
  ];
}

/**
 * The nth delay of call A. Each puts it a day after the last, so each changes the plan, until the
 * 15th is past the horizon.
 */
export function nthDelay(n) {
  const at = (minutes) =>
    new Date(Date.UTC(2027, 0, 4, 0, minutes)).toISOString().replace('.000', '');
  return {
    id: `delay-${n}`,
    type: 'vessel.delayed',
    time: at(n),
    data: { call: 'A', eta: at(n * 1440) },
  };
}
