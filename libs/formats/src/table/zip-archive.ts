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

/** Unpacks parts on demand. The cap counts the bytes that really come out, since a zip bomb can lie about its sizes. */
export class ZipArchive {
  private readonly entries: Map<string, Entry>;
  private bytesLeft = FILE_LIMITS.unpackedBytes;

  constructor(private readonly zip: Buffer) {
    try {
      this.entries = readDirectory(zip);
    } catch {
      throw damagedWorkbook();
    }
  }

  has(name: string): boolean {
    return this.entries.has(name.toLowerCase());
  }

  read(name: string): Buffer {
    const entry = this.entries.get(name.toLowerCase());
    if (!entry) throw damagedWorkbook();
    const bytes = this.unpack(entry);
    this.bytesLeft -= bytes.length;
    if (this.bytesLeft < 0) throw unpacksTooLarge();
    if (crc32(bytes) !== entry.checksum) throw damagedWorkbook();
    return bytes;
  }

  private unpack({ isDeflated, packedBytes, headerOffset }: Entry): Buffer {
    try {
      const start =
        headerOffset +
        30 +
        this.zip.readUInt16LE(headerOffset + 26) +
        this.zip.readUInt16LE(headerOffset + 28);
      const packed = this.zip.subarray(start, start + packedBytes);
      return isDeflated ? inflateRawSync(packed, { maxOutputLength: this.bytesLeft + 1 }) : packed;
    } catch (error) {
      throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
        ? unpacksTooLarge()
        : damagedWorkbook();
    }
  }
}

function unpacksTooLarge(): InputError {
  return new InputError(
    `the workbook unpacks to more than ${megabytes(FILE_LIMITS.unpackedBytes)}, which is the limit`,
  );
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. Reading past the end of a damaged file throws a RangeError. */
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
    const name = zip.toString('utf8', at + 46, extraStart).replaceAll('\\', '/');
    entries.set(name.toLowerCase(), {
      isDeflated: zip.readUInt16LE(at + 10) === 8,
      checksum: zip.readUInt32LE(at + 16),
      packedBytes,
      headerOffset,
    });
    at = extraEnd + zip.readUInt16LE(at + 32);
  }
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
