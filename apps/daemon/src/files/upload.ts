import { PayloadTooLargeException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { Request } from 'express';
import {
  InputError,
  LIMITS,
  parseInput,
  type Terminal,
  terminalSchema,
  withoutNulls,
} from '#contracts';
import {
  decodeText,
  loadFormats,
  naming,
  parseData,
  type TideOptions,
  type ValidMapping,
} from '#formats';

export interface Upload {
  file: Uint8Array;
  vessels?: Uint8Array;
  mapping: ValidMapping;
  terminal?: Terminal;
}

export interface TideUpload {
  file: Uint8Array;
  options: TideOptions;
}

const PART_BYTES = {
  file: LIMITS.uploadBytes,
  vessels: LIMITS.uploadBytes,
  mapping: 65_536,
  options: 65_536,
  terminal: LIMITS.eventBytes,
};
type Part = keyof typeof PART_BYTES;

const BODY_BYTES = Object.values(PART_BYTES).reduce((sum, bytes) => sum + bytes, 16_384);
/** A sender this slow would keep others from importing. */
const UPLOAD_SECONDS = 120;

function tooLarge(what: string, bytes: number) {
  const limit = bytes >= 2 ** 20 ? `${Math.floor(bytes / 2 ** 20)} MB` : `${bytes / 1024} KB`;
  return new PayloadTooLargeException(`${what} is over the limit of ${limit}.`);
}

export async function readUpload(request: Request): Promise<Upload> {
  const { file, parts, dataOf } = await readForm(request, Object.keys(PART_BYTES) as Part[]);
  const { mergeMappings, parseMapping } = await loadFormats();
  return {
    file,
    vessels: parts.get('vessels'),
    mapping: mergeMappings(
      (await dataOf('mapping', parseMapping)) ?? {},
      (await dataOf('options', parseMapping)) ?? {},
    ),
    terminal: await dataOf('terminal', (data) => parseInput(terminalSchema, withoutNulls(data))),
  };
}

export async function readTideUpload(request: Request): Promise<TideUpload> {
  const { file, dataOf } = await readForm(request, ['file', 'options']);
  const { parseTideOptions } = await loadFormats();
  const options = await dataOf('options', parseTideOptions);
  if (options) return { file, options };
  throw new InputError(
    'the form has no part "options". Send one like {"depthM": 13, "underKeelM": 1}',
  );
}

/** Reads a multipart form. Each part may be a file or a field. */
async function readForm(request: Request, expected: Part[]) {
  if (!request.is('multipart/form-data')) {
    throw new UnsupportedMediaTypeException(
      'Send it as the part "file" of a multipart form, as curl -F file=@lineup.xlsx does.',
    );
  }
  const headers = { 'content-type': request.get('content-type')! };
  const form = await new Response(await readBody(request), { headers })
    .formData()
    .catch(() => Promise.reject(new InputError('the multipart form is malformed')));
  const parts = new Map<Part, Uint8Array>();
  for (const [given, value] of form) {
    const name = expected.find((part) => part === given);
    if (!name || parts.has(name)) {
      throw new InputError(
        `the part ${JSON.stringify(given.slice(0, 60))} is not expected. Send one each of ${expected.join(', ')}`,
      );
    }
    const bytes =
      typeof value === 'string' ? Buffer.from(value) : new Uint8Array(await value.arrayBuffer());
    if (bytes.length > PART_BYTES[name]) throw tooLarge(`The part "${name}"`, PART_BYTES[name]);
    parts.set(name, bytes);
  }

  const file = parts.get('file');
  if (!file) throw new InputError('the form has no part "file"');
  const dataOf = <Value>(name: Part, check: (data: unknown) => Value) =>
    parts.has(name)
      ? naming(name, () => parseData(decodeText(parts.get(name)!), check))
      : undefined;
  return { file, parts, dataOf };
}

async function readBody(request: Request): Promise<Buffer> {
  if (Number(request.get('content-length')) > BODY_BYTES)
    throw tooLarge('A file', LIMITS.uploadBytes);
  const deadline = setTimeout(() => request.destroy(), UPLOAD_SECONDS * 1000);
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > BODY_BYTES) break;
      chunks.push(chunk);
    }
  } catch {
    throw new InputError('the upload broke off');
  } finally {
    clearTimeout(deadline);
  }
  if (size <= BODY_BYTES) return Buffer.concat(chunks);
  request.resume();
  throw tooLarge('A file', LIMITS.uploadBytes);
}
