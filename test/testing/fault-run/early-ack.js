// The planted bug, preloaded into the daemon: each JetStream message is acknowledged as soon as it is read, before the commit.
import { createRequire } from 'node:module';

const { prototype } = createRequire(import.meta.url)('nats/lib/jetstream/jsmsg.js').JsMsgImpl;
const { get } = Object.getOwnPropertyDescriptor(prototype, 'seq');

Object.defineProperty(prototype, 'seq', {
  get() {
    this.ack();
    return get.call(this);
  },
});
