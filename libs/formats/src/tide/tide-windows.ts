import { formatTime, HOUR_MS, MINUTE_MS, type Tide } from '#contracts';

export interface Height {
  atMs: number;
  heightM: number;
  /** Where the table says so. */
  turn?: 'high' | 'low';
  row?: number;
}

/** Readings closer than this follow the curve. Further apart, they are its turns. */
const CLOSE_READINGS_MS = 3 * HOUR_MS;
/** Even where there is one tide a day, the water turns within this time. */
const LONGEST_RISE_MS = 18 * HOUR_MS;

/** The water level over time, in runs that have no gap. */
export class TideCurve {
  /** Whether the table gives high and low waters, and not the heights between them. */
  readonly isOfTurns: boolean;
  readonly runs: Height[][] = [];

  constructor(heights: Height[]) {
    const gaps = heights.slice(1).map(({ atMs }, index) => atMs - heights[index].atMs);
    const usualGapMs = gaps.sort((a, b) => a - b)[gaps.length >> 1];
    this.isOfTurns = usualGapMs > CLOSE_READINGS_MS;
    for (const height of heights) {
      const run = this.runs.at(-1);
      if (run && this.continues(run, height, usualGapMs)) run.push(height);
      else this.runs.push([height]);
    }
  }

  /** Each stretch of time in which the water is at least this high, rounded inwards to minutes. */
  above(levelM: number): { fromMs: number; untilMs: number }[] {
    const stretches = [];
    for (const run of this.runs.filter(({ length }) => length > 1)) {
      let fromMs = run[0].atMs;
      for (const [index, height] of run.entries()) {
        const next = run.at(index + 1);
        const isAbove = height.heightM >= levelM;
        if (next && isAbove === next.heightM >= levelM) continue;
        const crossingMs = next ? this.crossing(height, next, levelM) : height.atMs;
        if (isAbove) stretches.push({ fromMs, untilMs: crossingMs });
        fromMs = crossingMs;
      }
    }
    return stretches
      .map(({ fromMs, untilMs }) => ({
        fromMs: Math.ceil(Math.round(fromMs) / MINUTE_MS) * MINUTE_MS,
        untilMs: Math.floor(Math.round(untilMs) / MINUTE_MS) * MINUTE_MS,
      }))
      .filter(({ fromMs, untilMs }) => fromMs < untilMs);
  }

  /** Between two turns the water follows half a cosine, and between close readings a line. */
  private crossing(from: Height, to: Height, levelM: number): number {
    const rise = (levelM - from.heightM) / (to.heightM - from.heightM);
    const share = this.isOfTurns ? Math.acos(1 - 2 * rise) / Math.PI : rise;
    return from.atMs + share * (to.atMs - from.atMs);
  }

  /** A missing low water would join two high waters into one long window. */
  private continues(run: Height[], height: Height, usualGapMs: number): boolean {
    const last = run.at(-1)!;
    const gapMs = height.atMs - last.atMs;
    if (!this.isOfTurns) return gapMs <= CLOSE_READINGS_MS;
    if (last.turn && height.turn) return last.turn !== height.turn && gapMs <= LONGEST_RISE_MS;
    return gapMs <= Math.min(LONGEST_RISE_MS, 1.6 * usualGapMs);
  }
}

/**
 * The windows for every `stepM` of draft. A vessel may be as deep as `clearM`, the channel's depth
 * less the clearance under the keel, plus the height of the tide.
 */
export function tideOf(curve: TideCurve, clearM: number, stepM: number): Tide {
  const { lowestM, highestM } = rangeOf(curve);
  // In whole centimetres, so that 12.3 + 0.1 is 12.4.
  const toCm = (metres: number) => Math.floor(metres * 100 + 1e-6);
  const [anyTimeCm, stepCm] = [Math.max(0, toCm(clearM + lowestM)), toCm(stepM)];
  const windows = [];
  const firstCm = (Math.floor(anyTimeCm / stepCm) + 1) * stepCm;
  for (let draftCm = firstCm; draftCm <= toCm(clearM + highestM); draftCm += stepCm) {
    const maxDraftM = draftCm / 100;
    const levelM = Number((maxDraftM - clearM).toFixed(6));
    windows.push(...curve.above(levelM).map((stretch) => ({ ...stretch, maxDraftM })));
  }
  return {
    anyTimeDraftM: anyTimeCm / 100,
    windows: windows
      .sort((a, b) => a.fromMs - b.fromMs || a.maxDraftM - b.maxDraftM)
      .map(({ fromMs, untilMs, maxDraftM }) => ({
        from: formatTime(fromMs),
        until: formatTime(untilMs),
        maxDraftM,
      })),
  };
}

export function rangeOf({ runs }: TideCurve): { lowestM: number; highestM: number } {
  const sorted = Float64Array.from(runs.flat(), ({ heightM }) => heightM).sort();
  return { lowestM: sorted[0], highestM: sorted.at(-1)! };
}
