import type { RequestOptions } from './connection.js';
import { readEventStream } from './event-stream.js';
import { FairleadError } from './fairlead-error.js';

export interface FollowOptions extends RequestOptions {
  /**
   * The last version, or approval's `sequence`, that you have; 0 gives all. By default, the latest.
   */
  after?: number;
  /**
   * Called when the stream opens, and once each time that it is lost. The client reconnects by
   * itself.
   */
  onConnection?: (connected: boolean, error?: Error) => void;
}

/** Messages of one type, each with a rising number from which their stream can be resumed. */
export interface Stream<Message> {
  type: string;
  latest(): Promise<number>;
  open(after: number): Promise<Response>;
  numberOf(message: Message): number;
  /** The next whole message after `seen`, given that `arrived` is the next that the stream has. */
  complete(arrived: Message, seen: number): Promise<Message>;
}

/** Three of the daemon's heartbeats. */
const SILENCE_MS = 45_000;
const FIRST_RETRY_MS = 200;
const LONGEST_RETRY_MS = 5000;

/** A refusal, such as of the token, will not pass by itself. */
const isLasting = (error: unknown) =>
  error instanceof FairleadError &&
  error.status >= 400 &&
  error.status < 500 &&
  ![408, 429].includes(error.status);

function pause(durationMs: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, durationMs);
    signal?.addEventListener('abort', end);
  });
}

export async function* followStream<Message extends object>(
  stream: Stream<Message>,
  { after, signal, onConnection }: FollowOptions,
): AsyncGenerator<Message, void> {
  let seen = after;
  let retryMs = FIRST_RETRY_MS;
  let connected: boolean | undefined;
  while (!signal?.aborted) {
    try {
      seen ??= await stream.latest();
      const body = (await stream.open(seen)).body as ReadableStream<Uint8Array>;
      onConnection?.((connected = true));
      for await (const { event, data } of readEventStream(body, SILENCE_MS)) {
        if (event !== stream.type && event !== '') continue;
        const parsed = JSON.parse(data) as Message | { data: Message };
        const arrived = 'data' in parsed ? parsed.data : parsed;
        while (seen < stream.numberOf(arrived) && !signal?.aborted) {
          const message = await stream.complete(arrived, seen);
          yield message;
          seen = stream.numberOf(message);
        }
        retryMs = FIRST_RETRY_MS;
      }
      throw new FairleadError('the stream of changes ended', 0);
    } catch (error) {
      if (signal?.aborted) return;
      if (connected !== false) onConnection?.((connected = false), error as Error);
      if (isLasting(error)) throw error;
    }
    await pause(retryMs * (0.5 + Math.random() / 2), signal);
    retryMs = Math.min(LONGEST_RETRY_MS, retryMs * 2);
  }
}
