// With nothing but a NATS client: takes a crane out of service for two hours, and prints what Fairlead publishes until Ctrl-C.
//   node examples/bare-nats.mjs [TERMINAL] [CRANE] [NATS_URL]
import { randomUUID } from 'node:crypto';
import { connect } from 'nats';

const [terminal = 'demo', crane = 'QC3', servers = 'nats://127.0.0.1:4222'] = process.argv.slice(2);
const nats = await connect({ servers });

// A plain subscription misses what is published while it is away. A JetStream consumer on FAIRLEAD_OUT does not.
const published = nats.subscribe(`fairlead.out.${terminal}.>`);

const until = new Date(Date.now() + 2 * 3_600_000).toISOString();
const event = {
  source: 'crane-monitor',
  id: randomUUID(),
  type: 'crane.failed',
  data: { crane, until },
};
// JetStream answers once the event is stored, whether or not the daemon is running.
await nats.jetstream().publish(`fairlead.in.${terminal}`, JSON.stringify(event));

let seen = 0;
for await (const message of published) {
  const { type, data } = message.json();
  if (type === 'event.rejected') console.log(`rejected: ${data.reason}`);
  // Delivery is at least once, so a version can come again.
  if (type !== 'plan.changed' || data.version <= seen) continue;
  seen = data.version;
  for (const { reason } of data.changes) console.log(`version ${data.version}: ${reason}`);
}
