/** The bodies of a stream's messages on one subject, in the stream's order. */
export async function readStream(nats, stream, subject) {
  const { streams } = await nats.jetstreamManager();
  const { state } = await streams.info(stream);
  const bodies = [];
  for (let seq = Math.max(state.first_seq, 1); seq <= state.last_seq; seq++) {
    const message = await streams.getMessage(stream, { seq });
    if (message.subject === subject) bodies.push(message.json());
  }
  return bodies;
}
