// The planted bug, preloaded into the daemon: each JetStream message is acknowledged as soon as it
// is read, before the commit.
import { createRequire } from 'node:module';

const { prototype } = createRequire(import.meta.url)('nats/lib/nats-base-client/msg.js').MsgImpl;
const { get } = Object.getOwnPropertyDescriptor(prototype, 'data');

Object.defineProperty(prototype, 'data', {
  get() {
    if (this.reply?.startsWith('$JS.ACK.')) this.respond('+ACK');
    return get.call(this);
  },
});
