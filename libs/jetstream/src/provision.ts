import {
  AckPolicy,
  DeliverPolicy,
  type JetStreamManager,
  nanos,
  type NatsError,
  RetentionPolicy,
} from 'nats';

export interface StreamSpec {
  name: string;
  subject: string;
  replicas: number;
  /** Without it the stream is a work queue: it keeps each message until that is acknowledged, however long that takes. */
  maxAgeMs?: number;
}

const NOT_FOUND = { stream: 10059, consumer: 10014, message: 10037 };

export async function unlessMissing<T>(
  kind: keyof typeof NOT_FOUND,
  request: Promise<T>,
): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if ((error as NatsError).api_error?.err_code === NOT_FOUND[kind]) return undefined;
    throw error;
  }
}

/** Creates the stream, or corrects the settings that the spec names. The others are the operator's. */
export async function ensureStream(
  { streams }: JetStreamManager,
  { name, subject, replicas, maxAgeMs }: StreamSpec,
): Promise<void> {
  const age = maxAgeMs === undefined ? {} : { max_age: nanos(maxAgeMs) };
  const found = (await unlessMissing('stream', streams.info(name)))?.config;
  if (!found) {
    const retention = maxAgeMs === undefined ? RetentionPolicy.Workqueue : RetentionPolicy.Limits;
    await streams.add({ name, subjects: [subject], retention, num_replicas: replicas, ...age });
    return;
  }
  const correction = {
    ...(!found.subjects?.includes(subject) && { subjects: [subject] }),
    // Never fewer: one daemon that was started without the setting must not cost the stream its copies.
    ...(found.num_replicas < replicas && { num_replicas: replicas }),
    ...(age.max_age !== undefined && found.max_age !== age.max_age && age),
  };
  if (Object.keys(correction).length > 0) await streams.update(name, { ...found, ...correction });
}

/** Creates the durable pull consumer. One that has other settings is replaced, since NATS 2.9 can update only some of them. */
export async function ensureConsumer(
  { consumers }: JetStreamManager,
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
    max_ack_pending: 10_000,
  };
  const found = (await unlessMissing('consumer', consumers.info(stream, durable)))?.config as
    Record<string, unknown> | undefined;
  if (found) {
    const narrowed = NARROWING_SETTINGS.some((setting) => found[setting]);
    if (!narrowed && Object.entries(wanted).every(([setting, value]) => found[setting] === value))
      return;
    await unlessMissing('consumer', consumers.delete(stream, durable));
  }
  await consumers.add(stream, wanted);
}

/** Each of these would hide messages from us, refuse our pulls, or remove the consumer while we are away. */
const NARROWING_SETTINGS = [
  'filter_subject',
  'filter_subjects',
  'deliver_subject',
  'headers_only',
  'backoff',
  'max_batch',
  'max_bytes',
  'max_expires',
  'inactive_threshold',
];
