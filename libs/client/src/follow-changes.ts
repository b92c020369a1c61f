import type { PlanChanged, PlanVersion } from '#contracts';
import type { RequestOptions } from './connection.js';
import { readEventStream } from './event-stream.js';
import { FairleadError } from './fairlead-error.js';

export interface FollowOptions extends RequestOptions {
  /** The last version that you have; 0 gives every version. By default, the current one. */
  after?: number;
  /** Called when the stream opens, and once each time that it is lost. The client reconnects by itself. */
  onConnection?: (connected: boolean, error?: Error) => void;
}

export interface ChangeSource {
  currentVersion(): Promise<number>;
  stream(after: number): Promise<Response>;
  version(version: number): Promise<PlanVersion>;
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

/** A stored version has all that a message had to leave out, its causes and warnings too. */
function messageOf({
  terminal,
  version,
  causes,
  changes,
  cost,
  bound,
  unplaced,
  warnings,
}: PlanVersion): PlanChanged {
  return {
    terminal,
    version,
    previousVersion: version > 1 ? version - 1 : null,
    causes,
    changes,
    cost,
    bound,
    unplaced,
    warnings,
    truncated: false,
  };
}

export async function* followChanges(
  source: ChangeSource,
  { after, signal, onConnection }: FollowOptions,
): AsyncGenerator<PlanChanged, void> {
  let seen = after;
  let retryMs = FIRST_RETRY_MS;
  let connected: boolean | undefined;
  while (!signal?.aborted) {
    try {
      seen ??= await source.currentVersion();
      const { body } = await source.stream(seen);
      onConnection?.((connected = true));
      for await (const { event, data } of readEventStream(
        body as ReadableStream<Uint8Array>,
        SILENCE_MS,
      )) {
        if (event !== 'plan.changed' && event !== '') continue;
        const parsed = JSON.parse(data) as PlanChanged | { data: PlanChanged };
        const message = 'data' in parsed ? parsed.data : parsed;
        for (; seen < message.version && !signal?.aborted; seen++) {
          yield seen + 1 === message.version && !message.truncated
            ? message
            : messageOf(await source.version(seen + 1));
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
