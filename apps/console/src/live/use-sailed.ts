import type { TerminalClient } from '#client';
import { formatTime, HOUR_MS, type TerminalStatus } from '#contracts';
import type { TimeRange } from '#planning';
import { useState } from 'preact/hooks';
import type { Archive } from './archive.js';
import { useRequest } from './use-request.js';

/** Whole weeks are read, so that panning seldom asks again. */
const WEEK_MS = 7 * 24 * HOUR_MS;

/** The vessels that have sailed, for the stretch of time that `show` was last given. */
export function useSailed(api: TerminalClient, archive: Archive, status?: TerminalStatus) {
  const [from, setFrom] = useState<number>();
  const [until, setUntil] = useState(0);
  const request = useRequest(
    (signal) => {
      if (from === undefined || !status?.configured) return undefined;
      const reading = api.stays({ from: formatTime(from), until: formatTime(until), signal });
      return reading.then(({ items }) => archive.learnSailed(items));
    },
    [from, until, status?.lastEvent],
  );
  function show(range: TimeRange) {
    setFrom(Math.max(0, Math.floor(range.from / WEEK_MS)) * WEEK_MS);
    // Stays are listed by their ends, and one that is in view can end after it.
    setUntil(Math.max(1, Math.ceil(range.until / WEEK_MS) + 1) * WEEK_MS);
  }
  return { ...request, show };
}
