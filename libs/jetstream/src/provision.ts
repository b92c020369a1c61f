import {
  AckPolicy,
  type ConsumerConfig,
  DeliverPolicy,
  DiscardPolicy,
  type JetStreamManager,
  nanos,
  type NatsError,
  RetentionPolicy,
  type StreamConfig,
} from 'nats';

export interface StreamSpec {
  name: string;
  subject: string;
  replicas: number;
  /** Without it the stream is a work queue, which keeps each message until it is acknowledged. */
  maxAgeMs?: number;
}

// JetStream's `err_code`s.
const NOT_FOUND = { stream: 10059, consumer: 10014, message: 10037 };
const SIZE_REQUIRED = 10113;
/** For the account, the cluster, the server, and one stream. */
const TOO_LARGE = [10002, 10005, 10023, 10047, 10122];

/** Where the account demands a size. Each stream reserves it, so the first try is modest. */
const FIRST_SIZE_BYTES = 1_000_000_000;
const LEAST_SIZE_BYTES = 100_000;
/** A stream takes no more than this part of the account's storage: there are four, and others. */
const SHARE = 1 / 8;

const codeOf = (error: unknown) => (error as NatsError).api_error?.err_code ?? 0;

export async function unlessMissing<T>(
  kind: keyof typeof NOT_FOUND,
  request: Promise<T>,
): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (codeOf(error) === NOT_FOUND[kind]) return undefined;
    throw error;
  }
}

/**
 * Creates the stream, or corrects the settings that the spec names. The rest are the operator's.
 */
export async function ensureStream(manager: JetStreamManager, spec: StreamSpec): Promise<void> {
  const { name, subject, replicas, maxAgeMs } = spec;
  const isQueue = maxAgeMs === undefined;
  // A queue that is full must refuse a new message, and not drop one that it has acknowledged.
  const keeping = isQueue ? { discard: DiscardPolicy.New } : { max_age: nanos(maxAgeMs) };
  const found = (await unlessMissing('stream', manager.streams.info(name)))?.config;
  if (!found) {
    const retention = isQueue ? RetentionPolicy.Workqueue : RetentionPolicy.Limits;
    const config = { name, subjects: [subject], retention, num_replicas: replicas, ...keeping };
    return addStream(manager, config);
  }
  const correction = {
    ...(!found.subjects?.includes(subject) && { subjects: [subject] }),
    // Never fewer: a daemon that was started without the setting must not cost the stream its
    // copies.
    ...(found.num_replicas < replicas && { num_replicas: replicas }),
    ...((isQueue ? dropsWaitingMessages(found) : found.max_age !== keeping.max_age) && keeping),
  };
  if (Object.keys(correction).length > 0)
    await manager.streams.update(name, { ...found, ...correction });
}

/** One that the operator made to keep acknowledged messages too must drop its oldest. */
function dropsWaitingMessages({ retention, discard }: StreamConfig): boolean {
  return retention === RetentionPolicy.Workqueue && discard !== DiscardPolicy.New;
}

async function addStream(manager: JetStreamManager, config: Partial<StreamConfig>): Promise<void> {
  try {
    await manager.streams.add(config);
    return;
  } catch (error) {
    if (codeOf(error) !== SIZE_REQUIRED) throw error;
  }
  // The server's own limit cannot be asked for, so a size that is refused is cut down.
  for (let size = await firstSize(manager, config.num_replicas!); ; size *= SHARE) {
    try {
      await manager.streams.add({ ...config, max_bytes: Math.floor(size) });
      return;
    } catch (error) {
      if (!TOO_LARGE.includes(codeOf(error)) || size < LEAST_SIZE_BYTES) throw error;
    }
  }
}

async function firstSize(manager: JetStreamManager, replicas: number): Promise<number> {
  const account = await manager.getAccountInfo();
  const tier = account.tiers?.[`R${replicas}` as 'R1'];
  const { max_storage, storage_max_stream_bytes } = (tier ?? account).limits;
  const limits = [(max_storage * SHARE) / replicas, storage_max_stream_bytes];
  return Math.min(FIRST_SIZE_BYTES, ...limits.filter((limit) => limit > 0));
}

/**
 * Creates the durable pull consumer. One that has other settings is replaced, since NATS 2.9 can
 * update only some of them. `max_ack_pending` and `max_batch` are left to the server, which may
 * limit them, and the reader keeps within both.
 */
export async function ensureConsumer(
  { consumers, streams }: JetStreamManager,
  stream: string,
  durable: string,
  ackWaitMs: number,
): Promise<void> {
  const wanted = {
    durable_name: durable,
    ack_policy: AckPolicy.Explicit,
    deliver_policy: DeliverPolicy.All,
    ack_wait: nanos(ackWaitMs),
    max_deliver: -1,
  } satisfies Partial<ConsumerConfig>;
  const found = (await unlessMissing('consumer', consumers.info(stream, durable)))?.config;
  if (found) {
    // A consumer inherits this from its stream, and so would its replacement.
    const inherited = (await streams.info(stream)).config.consumer_limits?.inactive_threshold;
    const isNarrowed =
      NARROWING_SETTINGS.some((setting) => found[setting]) ||
      (found.inactive_threshold ?? 0) !== (inherited ?? 0);
    const isAsWanted = Object.entries(wanted).every(
      ([setting, value]) => found[setting as keyof ConsumerConfig] === value,
    );
    if (isAsWanted && !isNarrowed) return;
    await unlessMissing('consumer', consumers.delete(stream, durable));
  }
  await consumers.add(stream, wanted);
}

/** Each of these would hide messages from us, or refuse our pulls. */
const NARROWING_SETTINGS = [
  'filter_subject',
  'filter_subjects',
  'deliver_subject',
  'headers_only',
  'backoff',
  'max_bytes',
  'max_expires',
] as const;
