import { z } from 'zod';
import { timeSchema } from './values.js';

/** A visit that is over, as it was reported. */
export const sailedStaySchema = z.object({
  call: z.string(),
  vessel: z.string().optional().describe("The vessel's name"),
  lengthM: z.number().optional(),
  service: z.string().optional(),
  line: z.string().optional(),
  voyage: z.string().optional(),
  quay: z.string(),
  berth: z.string().optional(),
  positionM: z.number(),
  arrived: timeSchema.describe('As reported, or else its last ETA, and never after `start`'),
  start: timeSchema,
  end: timeSchema,
  moves: z.number().optional(),
});

/** Null where it is not known. An error is positive when the vessel was later than expected. */
const measure = z.number().nullable();

const callPerformanceSchema = sailedStaySchema.extend({
  waitingHours: z.number(),
  alongsideHours: z.number(),
  berthedOnArrival: z.boolean().describe('It waited two hours or less'),
  movesPerBerthHour: measure,
  etaErrorHours: measure.describe('Its arrival, less its ETA of 24 hours before it berthed'),
  startErrorHours: measure.describe('Its berthing, less that in the plan of 24 hours before'),
  endErrorHours: measure.describe('Its sailing, less that in the same plan'),
  placeKept: z.boolean().nullable().describe('It berthed where that plan had it'),
});

/** The mean errors are of sizes, so that early and late calls do not cancel out. */
const performanceFiguresSchema = z.object({
  calls: z.int(),
  moves: z.number(),
  berthOnArrivalRate: measure,
  meanWaitingHours: measure,
  movesPerBerthHour: measure.describe('Of the calls whose work is given in moves'),
  meanEtaErrorHours: measure,
  meanStartErrorHours: measure,
  meanEndErrorHours: measure,
  placeKeptRate: measure,
});

/** Planned against actual, for the calls that sailed from `from` up to `until`. */
export const performanceSchema = z.object({
  from: timeSchema,
  until: timeSchema,
  total: performanceFiguresSchema,
  services: z.array(
    performanceFiguresSchema.extend({
      service: z.string().nullable().describe('Null for the calls that name none'),
    }),
  ),
  calls: z.array(callPerformanceSchema).describe('In the order in which they sailed'),
});

export type SailedStay = z.output<typeof sailedStaySchema>;
export type CallPerformance = z.output<typeof callPerformanceSchema>;
export type PerformanceFigures = z.output<typeof performanceFiguresSchema>;
export type PerformanceReport = z.output<typeof performanceSchema>;
