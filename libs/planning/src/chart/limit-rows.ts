import { HOUR_MS, type Limit, MINUTE_MS, type Scenario } from '#contracts';
import { type LimitSpan, limitSpans } from '../limit-spans.js';
import type { TimeRange } from './local-time.js';

/** The limits on one thing at one quay, or at all: at each time, the lowest that is in force. */
export interface LimitRow {
  on: Limit['on'];
  quay?: string;
  spans: LimitSpan[];
}

/** A bound on the work of drawing, which grows with the slots: at 30 minutes, two months. */
const MOST_SLOTS = 3000;
const SHOWN_BEFORE_MS = 24 * HOUR_MS;

function lowest(spans: LimitSpan[]): LimitSpan[] {
  const edges = [...new Set(spans.flatMap(({ from, until }) => [from, until]))];
  edges.sort((a, b) => a - b);
  const pieces: LimitSpan[] = [];
  let inForce: LimitSpan[] = [];
  let next = 0;
  for (const [index, from] of edges.entries()) {
    while (spans[next]?.from === from) inForce.push(spans[next++]);
    inForce = inForce.filter(({ until }) => until > from);
    if (inForce.length === 0) continue;
    // Of two that are equal, the one that was reported says more than the standing one.
    const { limit } = inForce.reduce((best, span) => {
      const isAsLow = span.limit.count === best.limit.count && best.limit.daily !== undefined;
      return span.limit.count < best.limit.count || isAsLow ? span : best;
    });
    const last = pieces.at(-1);
    if (last?.limit === limit && last.until === from) last.until = edges[index + 1];
    else pieces.push({ limit, from, until: edges[index + 1] });
  }
  return pieces;
}

/** A row that never changes would say nothing about any time, and is left out. */
export function limitRowsOf(scenario: Scenario, extent: TimeRange): LimitRow[] {
  const { slotMinutes, horizonHours } = scenario.terminal;
  const from = extent.from - SHOWN_BEFORE_MS;
  const wanted = Math.max(extent.until, Date.parse(scenario.now) + horizonHours * HOUR_MS);
  const until = Math.min(wanted, from + MOST_SLOTS * slotMinutes * MINUTE_MS);
  const rows = new Map<string, LimitRow>();
  for (const span of limitSpans(scenario, { from, until })) {
    const { on, quay } = span.limit;
    const key = JSON.stringify([on, quay]);
    if (!rows.has(key)) rows.set(key, { on, quay, spans: [] });
    rows.get(key)!.spans.push(span);
  }
  const isSteady = ({ spans: [first] }: LimitRow) =>
    first.limit.count > 0 && first.from <= from && first.until >= until;
  return [...rows.values()]
    .map((row) => ({ ...row, spans: lowest(row.spans) }))
    .filter((row) => !isSteady(row))
    .sort((one, other) => one.on.localeCompare(other.on));
}
