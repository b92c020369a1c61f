import { isUtf8 } from 'node:buffer';
import { InputError } from '#contracts';
import { decodeText, detectEncoding, isKnownEncoding, readingsOf } from '../text/decode-text.js';
import { megabytes } from '../text/read-bytes.js';
import { FILE_LIMITS } from './sheet.js';

export interface TextFile {
  kind: 'csv' | 'html' | 'xml' | 'json' | 'edifact';
  text: string;
  encoding: string;
  /** Neither the user nor the file says which code page it is in. */
  isEncodingGuessed: boolean;
}

export type OpenedFile = { kind: 'workbook'; bytes: Buffer } | TextFile;

const WORKBOOK_SIGNATURES = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];
const HEAD_BYTES = 8192;
const TEXT_KINDS: [TextFile['kind'], RegExp][] = [
  ['xml', /^\s*<(\?xml|Workbook)[^]{0,2000}?(<(\w+:)?Workbook|office:document|:spreadsheet)/],
  ['html', /^\s*<(\?xml|!doctype|!--|html|head|body|table|meta|style|div|link|h\d|p>|br)/i],
  ['json', /^\s*(\{|\[\s*[{\]])/],
  ['edifact', /^\s*(UNA.{6}\s*UN[BH]|UN[BH]\+)/],
];

const isWorkbook = (bytes: Uint8Array) =>
  WORKBOOK_SIGNATURES.includes(String.fromCharCode(...bytes.subarray(0, 4)));

/** A workbook, packed or as XML, can repeat a cell a million times in a few bytes. */
export const mayGrowWhenRead = (bytes: Uint8Array) =>
  isWorkbook(bytes) || bytes.subarray(0, 16).includes('<'.charCodeAt(0));

/**
 * Goes by the content, since a file's name often lies. `isKnownWord` tells a header that the caller
 * knows: the code page in which the most are spelled right is the file's.
 */
export function openFile(
  content: Uint8Array,
  givenEncoding?: string,
  isKnownWord: (word: string) => boolean = () => false,
): OpenedFile {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  if (bytes.length > FILE_LIMITS.bytes)
    throw new InputError(`the file is larger than the limit of ${megabytes(FILE_LIMITS.bytes)}`);
  if (isWorkbook(bytes)) return { kind: 'workbook', bytes };
  if (bytes.toString('latin1', 0, 4) === '%PDF')
    throw new InputError('the file is a PDF. Ask for it as a spreadsheet or as CSV');

  const stated = givenEncoding ?? declaredEncoding(bytes);
  const detected = stated ?? detectEncoding(bytes);
  const isSure = stated !== undefined || detected.startsWith('utf');
  const proven = isSure ? detected : encodingByWords(bytes, detected, isKnownWord);
  const encoding = proven ?? detected;
  const text = decodeText(bytes, encoding);
  if (text.trim() === '') throw new InputError('the file is empty');
  const [kind = 'csv'] = TEXT_KINDS.find(([, start]) => start.test(text)) ?? [];
  return { kind, text, encoding, isEncodingGuessed: proven === undefined };
}

/** What a web page or XML says of itself, unless it was saved again as Unicode. */
function declaredEncoding(bytes: Buffer): string | undefined {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const name = /<(?:meta|\?xml)[^>]*(?:charset|encoding)=["']?([\w-]+)/i.exec(head)?.[1];
  if (name === undefined || /^utf/i.test(name) || isUtf8(bytes)) return undefined;
  return isKnownEncoding(name) ? name.toLowerCase() : undefined;
}

function encodingByWords(
  bytes: Buffer,
  likeliest: string,
  isKnownWord: (word: string) => boolean,
): string | undefined {
  let best = { encoding: undefined as string | undefined, count: 0 };
  for (const { encoding, text } of readingsOf(bytes, likeliest)) {
    const words = text.slice(0, HEAD_BYTES).split(/[,;|\t\r\n"<>()/]/);
    // A wrong code page makes symbols, which a comparison of names would pass over.
    const telling = words.filter((word) => /(?![\0-\x7f])\p{L}/u.test(word));
    const count = telling.filter(isKnownWord).length;
    if (count > best.count) best = { encoding, count };
  }
  return best.encoding;
}
