import { z } from 'zod';
import { quote } from './suggest.js';

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;

function notATime({ input }: { input?: unknown }): string {
  const example = 'such as 2027-01-04T06:10:00Z';
  if (input === undefined) return `is missing; give a time, ${example}`;
  const local =
    typeof input === 'string' && /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?$/.test(input);
  return local
    ? `${quote(input)} has no offset; end it with Z, or with one such as +09:00`
    : `must be a time with an offset, ${example}, not ${quote(input)}`;
}

/**
 * RFC 3339 also allows a space and small letters, and many libraries leave the colon out of an
 * offset.
 */
function respelled(time: string): string {
  const parts = /^(\d{4}-\d\d-\d\d)[Tt ]([\d:.]+)(?:([Zz])|([+-]\d\d):?(\d\d))?$/.exec(time);
  return parts
    ? `${parts[1]}T${parts[2]}${parts[3] ? 'Z' : parts[4] ? `${parts[4]}:${parts[5]}` : ''}`
    : time;
}

function timeUpTo(lastYear: number) {
  return z
    .string({ error: notATime })
    .overwrite(respelled)
    .check(z.iso.datetime({ offset: true, error: notATime, abort: true }))
    .max(64)
    .refine((time) => Date.parse(time) >= 0 && Date.parse(time) < Date.UTC(lastYear + 1, 0), {
      error: ({ input }) => `must be in the years 1970 to ${lastYear}, not ${quote(input)}`,
    });
}

export const timeSchema = timeUpTo(9999);

/** A time that can be a terminal's now, and so must leave room for a plan after it. */
export const nowSchema = timeUpTo(2999);

/** Safe in a NATS subject and in a URL. */
export const terminalIdSchema = z.string().regex(/^[A-Za-z0-9_-]{1,64}$/, {
  error: ({ input }) => `must be 1 to 64 of A-Z a-z 0-9 _ -, not ${quote(input)}`,
});

export const idSchema = z.string().min(1).max(256);
export const textSchema = z.string().max(2000);
export const metresSchema = z.number().min(0).max(100_000);
export const hoursSchema = z.number().min(0).max(8760);
export const movesSchema = z.number().min(0).max(100_000);
export const rateSchema = z.number().min(0.1).max(10_000);

/**
 * The one spelling of an instant in everything that Fairlead writes: UTC, with milliseconds only
 * when there are some.
 */
export function formatTime(epochMs: number): string {
  return new Date(epochMs).toISOString().replace('.000Z', 'Z');
}

/**
 * Many serializers write `null` for a field that has no value. No input nests deeper than `depth`.
 */
export function withoutNulls(value: unknown, depth = 6): unknown {
  if (typeof value !== 'object' || value === null || depth === 0) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth - 1));
  return Object.fromEntries(
    Object.entries(value).flatMap(([key, field]) =>
      field === null ? [] : [[key, withoutNulls(field, depth - 1)]],
    ),
  );
}
