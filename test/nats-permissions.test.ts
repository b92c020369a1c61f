import { readFileSync } from 'node:fs';
import { AckPolicy, connect } from 'nats';
import { expect, onTestFinished, test } from 'vitest';
import { startTestDaemon } from './testing/daemon.js';
import { useServers } from './testing/servers.js';
import { tinyTerminal } from './testing/tiny-terminal.js';

const manual = readFileSync(new URL('../docs/operations.md', import.meta.url), 'utf8');
const servers = useServers({
  natsConfig: /```nats\n([^`]+)```/.exec(manual)[1].replace(/\$\w+_PASSWORD/g, 'secret'),
});

async function connectAs(user, inboxPrefix = '_INBOX') {
  const connection = await connect({ servers: servers.natsUrl, user, pass: 'secret', inboxPrefix });
  onTestFinished(() => connection.close());
  return connection;
}

test("the manual's NATS permissions let each party do its own work and no more", async () => {
  const daemon = await startTestDaemon({
    ...servers,
    natsUrl: servers.natsUrl.replace('//', '//fairlead:secret@'),
  });
  onTestFinished(() => daemon.close());
  const { consumers } = await (await connectAs('fairlead')).jetstreamManager();
  await consumers.add('FAIRLEAD_OUT', {
    durable_name: 'yard',
    filter_subject: 'fairlead.out.north.>',
    ack_policy: AckPolicy.Explicit,
  });
  const [feed, yard] = [
    await connectAs('north-feed', '_FEED_NORTH'),
    await connectAs('yard', '_YARD'),
  ];

  for (const event of tinyTerminal('north'))
    await feed.jetstream().publish('fairlead.in.north', JSON.stringify(event));
  const message = await (await yard.jetstream().consumers.get('FAIRLEAD_OUT', 'yard')).next();
  expect(message.json().data).toMatchObject({ terminal: 'north', version: 1 });
  expect(await message.ackAck()).toBe(true);

  await expect(feed.request('fairlead.in.south', '{}', { timeout: 60_000 })).rejects.toThrow(
    'Permissions Violation',
  );
  await expect(yard.request('fairlead.in.north', '{}', { timeout: 60_000 })).rejects.toThrow(
    'Permissions Violation',
  );
  await expect(
    yard.subscribe('fairlead.out.south.>')[Symbol.asyncIterator]().next(),
  ).rejects.toThrow('Permissions Violation');
});
