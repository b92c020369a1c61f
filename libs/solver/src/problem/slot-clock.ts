import { formatTime, HOUR_MS, MINUTE_MS, type Scenario } from '#contracts';
import { NEVER } from './problem.js';

/** Converts between instants and slots. */
export class SlotClock {
  readonly slotMs: number;
  readonly slotHours: number;
  readonly firstMs: number;
  /** A large plan names each slot several times, and writing a time is slow. */
  private readonly times = new Map<number, string>();

  constructor({ now, terminal }: Scenario) {
    this.slotMs = terminal.slotMinutes * MINUTE_MS;
    this.slotHours = this.slotMs / HOUR_MS;
    this.firstMs = Math.floor(Date.parse(now) / this.slotMs) * this.slotMs;
  }

  /** The instant in slots, with its fraction. */
  exact(time: string, laterMs = 0): number {
    return (Date.parse(time) + laterMs - this.firstMs) / this.slotMs;
  }

  floor(time: string | undefined, ifOpen = -NEVER): number {
    return time === undefined ? ifOpen : clamp(Math.floor(this.exact(time)));
  }

  ceil(time: string | undefined, ifOpen = NEVER): number {
    return time === undefined ? ifOpen : clamp(Math.ceil(this.exact(time)));
  }

  slotsFor(hours: number): number {
    return clamp(Math.ceil((hours - 1e-7) / this.slotHours));
  }

  timeOf(slot: number): string {
    if (!this.times.has(slot)) this.times.set(slot, formatTime(this.firstMs + slot * this.slotMs));
    return this.times.get(slot)!;
  }
}

function clamp(slot: number): number {
  return Math.max(-NEVER, Math.min(NEVER, slot)) | 0;
}
