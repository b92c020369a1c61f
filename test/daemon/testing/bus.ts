import { connect } from 'nats';
import { drained } from '../../testing/drained.js';
import { until } from '../../testing/until.js';

/** A bare NATS client that hears everything that the daemon publishes. */
export async function joinBus({ natsUrl }) {
  const connection = await connect({
    servers: natsUrl.split(','),
    maxReconnectAttempts: -1,
    reconnectTimeWait: 50,
  });
  const messages = [];
  connection.subscribe('fairlead.out.>', {
    callback: (_, message) => messages.push({ subject: message.subject, body: message.json() }),
  });
  await connection.flush();
  const bytesOf = (body) =>
    typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body);
  const of = (terminal, type) =>
    messages
      .filter(({ subject }) => subject === `fairlead.out.${terminal}.${type}`)
      .map(({ body }) => body);
  const manager = await connection.jetstreamManager();
  return {
    connection,
    manager,
    publish: (terminal, body) => connection.publish(`fairlead.in.${terminal}`, bytesOf(body)),
    /** Resolves once JetStream has stored it. */
    store: (terminal, body) =>
      connection.jetstream().publish(`fairlead.in.${terminal}`, bytesOf(body)),
    /** The CloudEvents of one type, without repeats, once there are `count`. */
    heard: (terminal, type, count = 1) =>
      until(() => {
        const distinct = [...new Map(of(terminal, type).map((body) => [body.id, body])).values()];
        return distinct.length >= count && distinct;
      }, `${count} of ${type} for ${terminal}`),
    drained: () => drained(manager),
    close: () => connection.close(),
  };
}

/** The frames of a terminal's server-sent changes, which fill in as they come. */
export async function follow(url, terminal, headers = {}) {
  const stop = new AbortController();
  const response = await fetch(`${url}/api/v1/terminals/${terminal}/changes`, {
    headers,
    signal: stop.signal,
  });
  const frames = [];
  const read = async () => {
    let rest = '';
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + text).split('\n\n');
      rest = blocks.pop();
      for (const block of blocks) {
        const [, id, data] = /^id: (\d+)\nevent: plan.changed\ndata: (.*)$/s.exec(block) ?? [];
        if (id) frames.push({ id: Number(id), body: JSON.parse(data) });
      }
    }
  };
  return { response, frames, ended: read().catch(() => undefined), close: () => stop.abort() };
}
