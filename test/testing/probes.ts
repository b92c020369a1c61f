import { until } from './until.js';

/** The body of `/readyz`, once it has this status. */
export const readiness = (daemon, status) =>
  until(async () => {
    const response = await fetch(`${daemon.url}/readyz`);
    return response.status === status && response.json();
  }, `/readyz to be ${status}`);

/** The value of a metric such as `fairlead_stalled{stage="intake"}`. */
export async function metric(daemon, name) {
  const lines = (await (await fetch(`${daemon.url}/metrics`)).text()).split('\n');
  return Number(lines.find((line) => line.startsWith(`${name} `))?.slice(name.length));
}
