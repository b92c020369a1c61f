import type { Quay, Terminal } from '#contracts';
import type { ChartModel } from './chart-model.js';
import { textWidth } from './fit-text.js';
import { clockTicks, type LocalDay, localDays, type TimeRange } from './local-time.js';
import type { Box } from './shape.js';
import type { Stay } from './stay.js';

const TITLE_PX = 20;
const LEAST_BERTH_PX = 17;
const LEAST_PX_PER_M = 0.11;
const TICK_STEPS_MINUTES = [15, 30, 60, 120, 180, 360, 720];
const LEAST_TICK_PX = 46;
const BOLLARDS_PX = 26;

export interface QuayBand {
  quay: Quay;
  top: number;
  height: number;
  pxPerM: number;
}

export interface FrameOptions {
  range: TimeRange;
  width: number;
  /** The height to fill below the time axis. A terminal that would be illegible in it gets more. */
  height: number;
  showCranes?: boolean;
}

/** The days and hours. Under them, the tide and each kind of limit have a row. */
export const CLOCK_PX = 40;
export const AXIS_ROW_PX = 16;

export const axisHeightOf = ({ tideWindows, limitRows }: ChartModel) =>
  CLOCK_PX + AXIS_ROW_PX * (limitRows.length + (tideWindows.length > 0 ? 1 : 0));

function leastPxPerM({ berths }: Quay): number {
  const usualBerthM =
    berths && berths.reduce((sum, { fromM, toM }) => sum + toM - fromM, 0) / berths.length;
  return usualBerthM ? LEAST_BERTH_PX / usualBerthM : LEAST_PX_PER_M;
}

/**
 * Where times, metres and cranes fall on a chart of one size. Time runs right and each quay's
 * metres run down.
 */
export class ChartFrame {
  readonly range: TimeRange;
  readonly width: number;
  readonly height: number;
  /** The width of the labels at the left, where the plot begins. */
  readonly left: number;
  /** The part of that which the bollards take, next to the plot. */
  readonly bollardsWidth: number;
  readonly bands = new Map<string, QuayBand>();
  readonly laneTops = new Map<string, number>();
  readonly laneHeight: number;
  readonly days: LocalDay[];
  readonly ticks: { at: number; label: string }[];
  readonly pxPerMs: number;

  constructor(
    { quays, timeZone }: Terminal,
    { range, width, height, showCranes = true }: FrameOptions,
  ) {
    const cranes = showCranes ? quays.flatMap((quay) => quay.cranes ?? []) : [];
    const labels = [...cranes, ...quays.flatMap((quay) => quay.berths ?? [])].map(
      ({ id }) => textWidth(id, 10) + 14,
    );
    this.range = range;
    this.width = width;
    this.bollardsWidth = quays.some(({ bollards }) => bollards?.length) ? BOLLARDS_PX : 0;
    this.left = Math.round(Math.min(120, Math.max(56, ...labels))) + this.bollardsWidth;
    this.pxPerMs = Math.max(1, width - this.left) / (range.until - range.from);
    this.laneHeight = Math.max(
      11,
      Math.min(18, Math.floor((height * 0.3) / Math.max(1, cranes.length))),
    );

    const cranesHeight = cranes.length && TITLE_PX + cranes.length * this.laneHeight;
    const fillingPxPerM =
      (height - cranesHeight - quays.length * TITLE_PX) /
      quays.reduce((sum, { lengthM }) => sum + lengthM, 0);
    let top = 0;
    for (const quay of quays) {
      const bandHeight = Math.floor(quay.lengthM * Math.max(fillingPxPerM, leastPxPerM(quay)));
      this.bands.set(quay.id, {
        quay,
        top: top + TITLE_PX,
        height: bandHeight,
        pxPerM: bandHeight / quay.lengthM,
      });
      top += TITLE_PX + bandHeight;
    }
    cranes.forEach(({ id }, index) =>
      this.laneTops.set(id, top + TITLE_PX + index * this.laneHeight),
    );
    this.height = top + cranesHeight;

    const step = TICK_STEPS_MINUTES.find(
      (minutes) => minutes * 60_000 * this.pxPerMs >= LEAST_TICK_PX,
    );
    this.days = localDays(range, timeZone);
    this.ticks = step
      ? this.days
          .flatMap((day) => clockTicks(day, timeZone, step))
          .filter(({ at }) => this.holds(at))
      : [];
  }

  x(time: number): number {
    return this.left + (time - this.range.from) * this.pxPerMs;
  }

  timeAt(x: number): number {
    return this.range.from + (x - this.left) / this.pxPerMs;
  }

  holds(time: number): boolean {
    return time >= this.range.from && time <= this.range.until;
  }

  /** The visible part of a stretch of time, on a row of the chart. */
  strip({ from, until }: TimeRange, y: number, height: number): Box | undefined {
    const x = Math.max(this.left, this.x(from));
    const width = Math.min(this.width, this.x(until)) - x;
    return width > 0 && height > 0 ? { x, y, width, height } : undefined;
  }

  /** The visible part of a stay. */
  box(stay: Stay): Box | undefined {
    const band = this.bands.get(stay.quay);
    if (!band) return undefined;
    const metres = Math.min(stay.toM, band.quay.lengthM) - stay.fromM;
    return this.strip(stay, band.top + stay.fromM * band.pxPerM, Math.max(3, metres * band.pxPerM));
  }
}
