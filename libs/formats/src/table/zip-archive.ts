import { crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '#contracts';
import { megabytes } from '../text/read-bytes.js';
import { FILE_LIMITS } from './sheet.js';

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
const IN_ZIP64_FIELD = 0xffffffff;

interface Entry {
  isDeflated: boolean;
  checksum: number;
  packedBytes: number;
  headerOffset: number;
}

export const damagedWorkbook = () =>
  new InputError('the workbook is damaged or incomplete. Open it and save it again as XLSX or CSV');

/** An archive's files, by name. */
export type ZipParts = Record<string, Buffer>;

/** Pictures, macros and the like hold no cells, and may be large. */
const HOLDS_CELLS = /(^mimetype|\.xml|\.rels|(workbook|sheet\d+|strings|styles)\.bin)$/i;

/**
 * The parts of a workbook. Neither SheetJS nor fflate checks their checksums, or caps the bytes
 * that really come out, and a zip bomb can lie about its sizes.
 */
export function unpack(zip: Buffer): ZipParts {
  const parts: ZipParts = {};
  let bytesLeft = FILE_LIMITS.unpackedBytes;
  try {
    for (const [name, entry] of readDirectory(zip)) {
      if (!HOLDS_CELLS.test(name)) continue;
      parts[name] = inflate(zip, entry, bytesLeft + 1);
      bytesLeft -= parts[name].length;
      if (bytesLeft < 0) throw unpacksTooLarge();
      if (crc32(parts[name]) !== entry.checksum) throw damagedWorkbook();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw isTooLarge ? unpacksTooLarge() : damagedWorkbook();
  }
  return parts;
}

function inflate(zip: Buffer, entry: Entry, maxOutputLength: number): Buffer {
  const { isDeflated, packedBytes, headerOffset: at } = entry;
  const start = at + 30 + zip.readUInt16LE(at + 26) + zip.readUInt16LE(at + 28);
  const packed = zip.subarray(start, start + packedBytes);
  return isDeflated ? inflateRawSync(packed, { maxOutputLength }) : packed;
}

function unpacksTooLarge(): InputError {
  return new InputError(
    `the workbook unpacks to more than ${megabytes(FILE_LIMITS.unpackedBytes)}, which is the limit`,
  );
}

/**
 * The offsets are those of PKWARE's APPNOTE, section 4.3. Reading past the end of a damaged file
 * throws a RangeError.
 */
function readDirectory(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new RangeError('no central directory');
  let at = zip.readUInt32LE(end + 16);
  if (at === IN_ZIP64_FIELD)
    at = Number(zip.readBigUInt64LE(Number(zip.readBigUInt64LE(end - 12)) + 48));

  const entries = new Map<string, Entry>();
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    const extraStart = at + 46 + zip.readUInt16LE(at + 28);
    const extraEnd = extraStart + zip.readUInt16LE(at + 30);
    const wideValues = zip64Values(zip.subarray(extraStart, extraEnd));
    const [, packedBytes, headerOffset] = [24, 20, 42]
      .map((offset) => zip.readUInt32LE(at + offset))
      .map((value) => (value === IN_ZIP64_FIELD ? (wideValues.shift() ?? value) : value));
    const spelled = zip.subarray(at + 46, extraStart);
    if (zip.indexOf(spelled, headerOffset) !== headerOffset + 30) throw new RangeError('bad name');
    const name = spelled.toString().replaceAll('\\', '/');
    entries.set(name, {
      isDeflated: zip.readUInt16LE(at + 10) === 8,
      checksum: zip.readUInt32LE(at + 16),
      packedBytes,
      headerOffset,
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
  if (entries.size < zip.readUInt16LE(end + 10) % 0xffff) throw new RangeError('entries are lost');
  return entries;
}

function zip64Values(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    return Array.from({ length: extra.readUInt16LE(at + 2) >> 3 }, (_, index) =>
      Number(extra.readBigUInt64LE(at + 4 + 8 * index)),
    );
  }
  return [];
}
