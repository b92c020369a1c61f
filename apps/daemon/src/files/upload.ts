import { PayloadTooLargeException, UnsupportedMediaTypeException } from '@nestjs/common';
import type { Request } from 'express';
import { InputError, LIMITS, parseInput, type Terminal, terminalSchema } from '#contracts';
import { decodeText, loadFormats, naming, parseData, type ValidMapping } from '#formats';

export interface Upload {
  file: Uint8Array;
  vessels?: Uint8Array;
  mapping: ValidMapping;
  terminal?: Terminal;
}

const PART_BYTES = {
  file: LIMITS.uploadBytes,
  vessels: LIMITS.uploadBytes,
  mapping: 65_536,
  options: 65_536,
  terminal: LIMITS.eventBytes,
};
const BODY_BYTES = Object.values(PART_BYTES).reduce((sum, bytes) => sum + bytes, 16_384);
/** A sender this slow would keep others from importing. */
const UPLOAD_SECONDS = 120;

const tooLarge = (what: string, bytes: number) =>
  new PayloadTooLargeException(
    `${what} is over the limit of ${bytes >= 2 ** 20 ? `${Math.floor(bytes / 2 ** 20)} MB` : `${bytes / 1024} KB`}.`,
  );

/** Reads a multipart form. Each part may be a file or a field. */
export async function readUpload(request: Request): Promise<Upload> {
  if (!request.is('multipart/form-data')) {
    throw new UnsupportedMediaTypeException(
      'Send the schedule as the part "file" of a multipart form, as curl -F file=@lineup.xlsx does.',
    );
  }
  const form = new Response(await readBody(request), {
    headers: { 'content-type': request.get('content-type')! },
  });
  const parts = new Map<string, Uint8Array>();
  for (const [name, value] of await form
    .formData()
    .catch(() => Promise.reject(new InputError('the multipart form is malformed')))) {
    if (!Object.hasOwn(PART_BYTES, name) || parts.has(name)) {
      throw new InputError(
        `the part ${JSON.stringify(name.slice(0, 60))} is not expected. Send one each of ${Object.keys(PART_BYTES).join(', ')}`,
      );
    }
    const bytes =
      typeof value === 'string' ? Buffer.from(value) : new Uint8Array(await value.arrayBuffer());
    const limit = PART_BYTES[name as keyof typeof PART_BYTES];
    if (bytes.length > limit) throw tooLarge(`The part "${name}"`, limit);
    parts.set(name, bytes);
  }

  const file = parts.get('file');
  if (!file) throw new InputError('the form has no part "file"');
  const { mergeMappings, parseMapping } = await loadFormats();
  const dataOf = <Value>(name: string, check: (data: unknown) => Value) =>
    parts.has(name)
      ? naming(name, () => parseData(decodeText(parts.get(name)!), check))
      : undefined;
  return {
    file,
    vessels: parts.get('vessels'),
    mapping: mergeMappings(
      (await dataOf('mapping', parseMapping)) ?? {},
      (await dataOf('options', parseMapping)) ?? {},
    ),
    terminal: await dataOf('terminal', (data) => parseInput(terminalSchema, data)),
  };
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
