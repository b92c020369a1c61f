import { InputError, unwrapEvent } from '#contracts';

type Headers = Record<string, string | string[] | undefined>;

const ATTRIBUTES = ['specversion', 'id', 'source', 'type', 'time'];
const strictText = new TextDecoder('utf-8', { fatal: true });

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * The event, or the array of them, that a request or a NATS message carries in any mode of
 * CloudEvents, with its `data` as JSON. `headers` have their names in lower case, and `body` is
 * parsed. Throws an InputError for a `data_base64` that holds no JSON.
 */
export function decodeCloudEvents(headers: Headers, body: unknown): unknown {
  if (Array.isArray(body)) return body.map((event, index) => withJsonData(event, `[${index}].`));
  return withJsonData(inStructuredMode(headers, body));
}

/** In binary mode the attributes are headers, such as `ce-id`, and the body is only the data. */
export function inStructuredMode(headers: Headers, body: unknown): unknown {
  const attributes = ATTRIBUTES.flatMap((name) => {
    const value = headers[`ce-${name}`];
    return typeof value === 'string' ? [[name, decodeHeader(value)]] : [];
  });
  const event = unwrapEvent(body);
  // Some senders repeat the attributes of a whole event in headers.
  const isWhole =
    String(headers['content-type']).toLowerCase().startsWith('application/cloudevents') ||
    (isRecord(event) && 'type' in event && ('data' in event || 'data_base64' in event));
  if (attributes.length === 0 || isWhole) return event;
  return { ...Object.fromEntries(attributes), data: event };
}

/** The bindings ask for percent-encoding. The official JavaScript SDK sends a % as it is. */
function decodeHeader(value: string): string {
  const unquoted = /^"(.*)"$/.exec(value)?.[1].replace(/\\(.)/g, '$1') ?? value;
  try {
    return decodeURIComponent(unquoted);
  } catch {
    return unquoted;
  }
}

function withJsonData(event: unknown, pathPrefix = ''): unknown {
  if (!isRecord(event) || event.data_base64 == null || event.data != null) return event;
  const { data_base64: encoded, ...attributes } = event;
  try {
    const bytes = Uint8Array.from(atob(encoded as string), (byte) => byte.charCodeAt(0));
    return { ...attributes, data: JSON.parse(strictText.decode(bytes)) as unknown };
  } catch {
    const message = "must be the event's data as JSON, in UTF-8 and then Base64";
    throw new InputError([{ path: `${pathPrefix}data_base64`, message }]);
  }
}
