import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError } from '#contracts';

// Most files are UTF-8, so the code page tables are loaded only when one is not.
const require = createRequire(import.meta.url);
const iconv = () => require('iconv-lite') as typeof import('iconv-lite');
const chardet = () => require('chardet') as typeof import('chardet');

const SAMPLE_BYTES = 65_536;
const NON_LATIN = /^(windows-125[1356]|koi8-r|iso-8859-7|shift_jis|euc-jp|euc-kr|gb18030|big5)$/;
/** Those of the languages whose headers are known. */
const USUAL_CODE_PAGES = [
  'windows-1252',
  'windows-1254',
  'windows-1258',
  'euc-kr',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-jp',
];
const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/** The text of a file, without its byte order mark. The encoding is detected unless it is given. */
export function decodeText(bytes: Uint8Array, encoding = detectEncoding(bytes)): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (/^utf-?8$/i.test(encoding)) {
    if (isUtf8(buffer)) return buffer.toString().replace(/^\uFEFF/, '');
    throw undecodable(buffer.toString(), encoding);
  }
  if (!isKnownEncoding(encoding)) {
    throw new InputError(
      `"${encoding}" is not a known encoding. Try utf-8, utf-16le, windows-1252 or euc-kr`,
    );
  }
  const text = iconv().decode(buffer, encoding);
  if (text.includes('\uFFFD') && !/^utf/i.test(encoding)) throw undecodable(text, encoding);
  return text;
}

export const isKnownEncoding = (name: string): boolean => iconv().encodingExists(name);

/** The text in each usual code page in which it is valid, beginning with `first`. */
export function readingsOf(bytes: Buffer, first: string): { encoding: string; text: string }[] {
  return [...new Set([first, ...USUAL_CODE_PAGES])]
    .map((encoding) => ({ encoding, text: iconv().decode(bytes, encoding) }))
    .filter(({ text }) => !text.includes('\uFFFD'));
}

function undecodable(text: string, encoding: string): InputError {
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  return new InputError(
    `line ${line} is not valid ${encoding}. Save the file as UTF-8, or name its encoding, as in --encoding windows-1252`,
  );
}

export function detectEncoding(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (buffer.subarray(0, 3).equals(UTF8_MARK)) return 'utf-8';
  return (
    utf16Variant(buffer) ?? (isUtf8(buffer) || isDamagedUtf8(buffer) ? 'utf-8' : codePage(buffer))
  );
}

/**
 * Without a mark, UTF-16 shows in its digits and separators: each has a zero byte, always on the
 * same side.
 */
function utf16Variant(buffer: Buffer): string | undefined {
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return 'utf-16le';
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return 'utf-16be';
  const sample = buffer.subarray(0, 1024);
  const zeros = [0, 0];
  sample.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 4)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/**
 * A stray byte in a UTF-8 file is an error to report. Reading it all as a code page would garble
 * every other name.
 */
function isDamagedUtf8(buffer: Buffer): boolean {
  const beyondAscii = buffer.toString().replace(/[\0-\x7f]+/g, '');
  return beyondAscii.replaceAll('\uFFFD', '').length > beyondAscii.length * 0.75;
}

/**
 * Statistical detection is unreliable on a short table, so the two cases with a plain signature are
 * settled first.
 */
function codePage(buffer: Buffer): string {
  const start =
    buffer.lastIndexOf(
      0x0a,
      buffer.findIndex((byte) => byte >= 0x80),
    ) + 1;
  const sample = buffer.subarray(start, start + SAMPLE_BYTES);
  const hasWordsBeyondAscii = /[\xa1-\xff]{4}|(?:[\x81-\x84\x88-\x90][\x40-\xfc]){2}/.test(
    sample.toString('latin1'),
  );
  if (!hasWordsBeyondAscii) return 'windows-1252';
  const asKorean = iconv()
    .decode(sample, 'euc-kr')
    .replace(/[\0-\x7f]+/g, '');
  const syllables = [...asKorean.matchAll(/\p{Script=Hangul}/gu)].filter(([syllable]) =>
    isEverydaySyllable(syllable),
  );
  if (syllables.length >= asKorean.length * 0.9) return 'euc-kr';
  // The detector gets only the words in doubt, or the English around them would outvote them.
  const words = sample.toString('latin1').match(/[\x80-\xff][\x40-\xff]*/g)!;
  const readings = chardet().analyse(Buffer.from(words.join(' '), 'latin1'));
  const likeliest = readings
    .map(({ name }) => name.toLowerCase())
    .find((name) => NON_LATIN.test(name) && decodesCleanly(buffer, name));
  // Latin text has no long runs of accents, so the fallback is the commonest other alphabet.
  return likeliest ?? 'windows-1251';
}

/**
 * Half-width katakana and private characters are what a wrong code page makes of other alphabets.
 */
function decodesCleanly(buffer: Buffer, encoding: string): boolean {
  return !/[\uFFFD\uFF61-\uFF9F\p{Co}]/u.test(iconv().decode(buffer, encoding));
}

/**
 * The 2,350 syllables of KS X 1001. The rest of the code page overlaps Japanese and Chinese text.
 */
function isEverydaySyllable(syllable: string): boolean {
  const [lead, trail] = iconv().encode(syllable, 'euc-kr');
  return lead >= 0xb0 && trail >= 0xa1;
}
