import { statfsSync } from 'node:fs';

/** Less than a page or two of any table, or a large event. */
const NO_ROOM_BYTES = 2 ** 20;
/** Postgres makes its write-ahead log in files of 16 MiB, and stops if one does not fit. */
export const POSTGRES_ROOM_BYTES = 17 * 2 ** 20;

/** Whether the disk that holds the folder has less than `roomBytes` left. */
export function isDiskFull(folder: string, roomBytes = NO_ROOM_BYTES): boolean {
  try {
    const { bavail, bsize, blocks, files, ffree } = statfsSync(folder);
    // Some file systems report no size, or no count of files.
    return (blocks > 0 && bavail * bsize < roomBytes) || (files > 0 && ffree === 0);
  } catch {
    return false;
  }
}
