export interface StreamEvent {
  event: string;
  data: string;
}

/**
 * Reads server-sent events. `EventSource` cannot send a token. A stream that is silent for
 * `silenceMs`, heartbeats included, is dead.
 */
export async function* readEventStream(
  body: ReadableStream<Uint8Array>,
  silenceMs: number,
): AsyncGenerator<StreamEvent> {
  const reader = body.getReader();
  const decoder = new TextDecoder();
  const close = () => reader.cancel().catch(() => undefined);
  let unfinished = '';
  let event = '';
  let data: string[] = [];
  try {
    for (;;) {
      const watchdog = setTimeout(() => void close(), silenceMs);
      const { done, value } = await reader.read().finally(() => clearTimeout(watchdog));
      if (done) return;
      const lines = decoder.decode(value, { stream: true }).split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      for (const line of lines.map((each) => each.replace(/\r$/, ''))) {
        if (line.startsWith('event:')) event = line.slice('event:'.length).trim();
        if (line.startsWith('data:')) data.push(line.slice('data:'.length));
        if (line !== '') continue;
        if (data.length > 0) yield { event, data: data.join('\n') };
        [event, data] = ['', []];
      }
    }
  } finally {
    await close();
  }
}
