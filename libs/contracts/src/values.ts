import { z } from 'zod';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;

export const timeSchema = z.iso.datetime({ offset: true, error: 'must be a time with an offset, such as 2027-01-04T06:10:00Z' });

/** Safe in a NATS subject and in a URL. */
export const terminalIdSchema = z.string().regex(/^[A-Za-z0-9_-]{1,64}$/, 'must be 1 to 64 of A-Z a-z 0-9 _ -');

export const idSchema = z.string().min(1).max(256);
export const textSchema = z.string().max(2000);
export const metresSchema = z.number().min(0).max(100_000);
export const hoursSchema = z.number().min(0).max(8760);
export const movesSchema = z.number().min(0).max(1_000_000);

/** The one spelling of an instant in everything that Fairlead writes: UTC, with milliseconds only when there are some. */
export function formatTime(epochMs: number): string {
  return new Date(epochMs).toISOString().replace('.000Z', 'Z');
}
