// Reports a two-hour delay of the next vessel to berth, and prints the plan changes that follow.
//   node examples/typed-client.mjs [TERMINAL] [URL]
import { randomUUID } from 'node:crypto';
import { FairleadClient } from 'fairlead';

const [id = 'demo', url = 'http://127.0.0.1:3000'] = process.argv.slice(2);
const terminal = new FairleadClient({ url, token: process.env.FAIRLEAD_TOKEN }).terminal(id);

const plan = await terminal.plan();
const [next] = plan.assignments
  .filter(({ start }) => start > plan.now)
  .sort((a, b) => a.start.localeCompare(b.start));
if (!next) throw new Error(`no vessel is still to berth at ${id}`);

const eta = new Date(Date.parse(next.start) + 2 * 3_600_000).toISOString();
const receipt = await terminal.send({
  id: randomUUID(),
  type: 'vessel.delayed',
  data: { call: next.call, eta, reason: 'fog' },
});

// Starting from the version that was read, no change can slip by between the two requests.
for await (const { version, causes, changes } of terminal.changes({ after: plan.version })) {
  for (const { reason } of changes) console.log(`version ${version}: ${reason}`);
  if (causes.some(({ sequence }) => sequence === receipt.lastEvent)) break;
}
