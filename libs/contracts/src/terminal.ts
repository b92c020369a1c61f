import { z } from 'zod';
import { limitSchema } from './capacity-limit.js';
import { weightsSchema } from './costs.js';
import { type Conflict, crossCheck, emptyRanges, repeatedIds } from './cross-checks.js';
import { LIMITS } from './limits.js';
import { gridCellsOf, quaySchema } from './quay.js';
import { quote, suggest } from './suggest.js';
import {
  hoursSchema,
  idSchema,
  metresSchema,
  rateSchema,
  terminalIdSchema,
  textSchema,
  timeSchema,
} from './values.js';

export const METHOD_NAMES = [
  'auto',
  'vns',
  'benders',
  'mip',
  'seda',
  'fcfs',
  'vnd',
  'ms-vnd',
  'gvns',
  'svns',
  'alns',
  'heabap',
  'ga',
  'pso',
  'nsga2',
] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

function* reversedWindow({ from, until }: { from: string; until: string }): Generator<Conflict> {
  // A window includes both ends, so it may be an instant.
  if (Date.parse(until) !== Date.parse(from)) yield* emptyRanges({ from, until });
}

export const tideSchema = z.strictObject({
  anyTimeDraftM: metresSchema.describe('A deeper vessel berths and sails only in a window'),
  windows: z
    .array(
      z
        .strictObject({ from: timeSchema, until: timeSchema, maxDraftM: metresSchema })
        .check(crossCheck(reversedWindow)),
    )
    .max(LIMITS.tideWindows),
});

function isTimeZone(timeZone: string): boolean {
  try {
    return timeZone === 'UTC' || Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

const timeZoneSchema = z.string().refine(isTimeZone, {
  error: ({ input }) => `must be an IANA time zone, such as Asia/Seoul, not ${quote(input)}`,
});

const replanSchema = z.strictObject({
  method: z.enum(METHOD_NAMES).default('auto'),
  timeLimitSeconds: z.number().positive().max(600).default(1),
  quietMs: z.number().min(0).max(600_000).default(250),
  maxWaitMs: z.number().min(0).max(600_000).default(2000),
  improvements: z
    .enum(['suggest', 'publish'])
    .optional()
    .describe('What becomes of a better plan that the background run finds. By default, suggest'),
});

const windowsSchema = z.strictObject({
  graceHours: hoursSchema.default(2),
  offWindowShare: z.number().min(0).max(1).default(0.25),
  fromFirstEta: z.boolean().default(false),
});

// A field that release 0.1.0 lacks has no default here, so that stored terminals parse to what they
// were.
const terminalFields = z.strictObject({
  id: terminalIdSchema,
  name: textSchema.optional(),
  timeZone: timeZoneSchema.default('UTC'),
  slotMinutes: z.int().min(1).max(1440).default(30),
  quays: z.array(quaySchema).min(1).max(LIMITS.quays),
  movesPerCraneHour: rateSchema.default(25),
  craneInterference: z.number().positive().max(1).default(0.9),
  extraWorkPer100M: z.number().min(0).max(10).default(0),
  mooringMinutes: z.number().min(0).max(1440).default(0),
  unmooringMinutes: z.number().min(0).max(1440).default(0),
  craneTransferMinutes: z
    .number()
    .min(0)
    .max(1440)
    .optional()
    .describe('A crane stands idle this long between two vessels'),
  turnoverMinutes: z
    .number()
    .min(0)
    .max(1440)
    .optional()
    .describe('A place stays empty this long between two vessels'),
  limits: z
    .array(limitSchema)
    .max(LIMITS.capacityLimits)
    .optional()
    .describe('Standing limits, such as the gangs on each shift'),
  windows: windowsSchema.optional().describe('Without it, proForma has no effect'),
  dcsaReplies: z
    .enum(['live', 'approved'])
    .optional()
    .describe('The plans from which DCSA replies are sent. By default, live'),
  sources: z
    .array(idSchema)
    .max(100)
    .optional()
    .describe('Sources of ETAs, the most trusted first'),
  tide: tideSchema.optional(),
  noticeHours: hoursSchema.default(4),
  costs: weightsSchema.optional(),
  horizonHours: hoursSchema.positive().default(336),
  clock: z.enum(['wall', 'events']).default('wall'),
  progress: z.enum(['reported', 'assumed']).default('reported'),
  replan: replanSchema.prefault({}),
});

function* terminalConflicts({
  quays,
  horizonHours,
  slotMinutes,
  limits = [],
}: Terminal): Generator<Conflict> {
  yield* repeatedIds(
    'limit',
    limits.map(({ id }, index) => ({ id, path: ['limits', index, 'id'] })),
  );
  const quayIds = quays.map(({ id }) => id);
  for (const [index, { quay, replaces }] of limits.entries()) {
    if (replaces !== undefined)
      yield [
        ['limits', index, 'replaces'],
        `a standing limit replaces none; leave out ${quote(replaces)}`,
      ];
    if (quay !== undefined && !quayIds.includes(quay))
      yield [
        ['limits', index, 'quay'],
        `the terminal has no quay ${quote(quay)}; ${suggest(quay, quayIds)}`,
      ];
  }
  yield* repeatedIds(
    'quay',
    quays.map(({ id }, index) => ({ id, path: ['quays', index, 'id'] })),
  );
  for (const part of ['berth', 'crane'] as const) {
    const list = `${part}s` as const;
    yield* repeatedIds(
      part,
      quays.flatMap((quay, onQuay) =>
        (quay[list] ?? []).map(({ id }, index) => ({
          id,
          path: ['quays', onQuay, list, index, 'id'],
        })),
      ),
    );
  }
  const cells = gridCellsOf(quays);
  if (cells > LIMITS.gridCells)
    yield [
      ['quays'],
      `have ${cells} grid positions in all, and the limit is ${LIMITS.gridCells}; raise gridM`,
    ];
  const slots = Math.ceil((horizonHours * 60) / slotMinutes);
  if (slots > LIMITS.slots)
    yield [
      ['horizonHours'],
      `${horizonHours} is ${slots} slots, and the limit is ${LIMITS.slots}; shorten it, or raise slotMinutes`,
    ];
}

export const terminalSchema = terminalFields.check(crossCheck(terminalConflicts));

/** The most calls that one plan for this terminal can have. */
export function mostCallsOf({ quays }: Terminal): number {
  return Math.min(LIMITS.calls, Math.floor(LIMITS.callCells / gridCellsOf(quays)));
}

export type Terminal = z.output<typeof terminalFields>;
export type TerminalInput = z.input<typeof terminalSchema>;
export type Tide = z.output<typeof tideSchema>;
