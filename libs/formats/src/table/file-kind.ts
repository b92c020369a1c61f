import { InputError } from '#contracts';
import { decodeText, detectEncoding } from '../text/decode-text.js';
import { megabytes } from '../text/read-bytes.js';
import { FILE_LIMITS } from './sheet.js';

export type OpenedFile =
  { kind: 'workbook'; bytes: Buffer } | { kind: 'table' | 'json'; text: string; encoding: string };

const NOT_READ: [signature: string, what: string][] = [
  ['\xd0\xcf\x11\xe0', 'an Excel 97 workbook, or one with a password'],
  ['%PDF', 'a PDF'],
];

/** Goes by the content, since a file's name often lies. */
export function openFile(content: Uint8Array, givenEncoding?: string): OpenedFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (bytes.length > FILE_LIMITS.bytes)
    throw new InputError(`the file is larger than the limit of ${megabytes(FILE_LIMITS.bytes)}`);
  const start = bytes.toString('latin1', 0, 4);
  if (start === 'PK\x03\x04') return { kind: 'workbook', bytes };
  const [, what] = NOT_READ.find(([signature]) => signature === start) ?? [];
  if (what) throw notRead(what);

  const encoding = givenEncoding ?? detectEncoding(bytes);
  const text = decodeText(bytes, encoding);
  if (text.trim() === '') throw new InputError('the file is empty');
  if (/^\s*<(\?xml|!doctype|html|table|meta)/i.test(text)) throw notRead('a web page or XML');
  return { kind: /^\s*(\{|\[\s*[{\]])/.test(text) ? 'json' : 'table', text, encoding };
}

function notRead(what: string): InputError {
  return new InputError(`the file is ${what}. Save the schedule as XLSX or CSV`);
}
