import { existsSync, readFileSync } from 'node:fs';

const LINUX_STATUS = '/proc/self/status';

/** The most resident memory that this process has had, all threads together. */
export function peakMemoryMb(): number {
  // On Linux, maxRSS starts from the parent's size at the fork.
  const ownKb = existsSync(LINUX_STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(LINUX_STATUS, 'utf8'))?.[1]
    : undefined;
  return Math.round(Number(ownKb ?? process.resourceUsage().maxRSS) / 1024);
}
