import { z } from 'zod';
import { assignmentSchema } from './plan.js';
import { timeSchema } from './values.js';

const obstacleSchema = z.object({
  code: z
    .string()
    .describe(
      'Such as vessel, turnover, tide, closure, limit, outage, reach, transfer, restriction, pin, or cost when nothing is in the way',
    ),
  call: z.string().optional().describe('The other call that is in the way'),
  crane: z.string().optional(),
  limit: z.string().optional(),
  closure: z.string().optional(),
  from: timeSchema.optional().describe('From when it holds the call back'),
  until: timeSchema.optional(),
  reason: z.string().describe('The same in one sentence'),
});

const soonerSchema = z.object({
  start: timeSchema.describe('When it would berth'),
  extraCost: z.number().describe('How much more the whole plan would cost'),
  others: z
    .array(
      z.object({
        call: z.string(),
        berthsLaterHours: z.number(),
        sailsLaterHours: z.number(),
        extraCost: z.number(),
        unplaced: z.boolean().describe('It would have no place at all'),
      }),
    )
    .describe('The calls that would be worse off, the worst first'),
  reason: z.string().describe('The same in one sentence'),
});

/** What holds a call back. A list is empty when the call has what it wants. */
export const whySchema = z.object({
  call: z.string(),
  version: z.int().describe('The version of the plan that this explains'),
  assignment: assignmentSchema.nullable().describe('Null if the call has no place'),
  waitingHours: z.number(),
  summary: z.string(),
  start: z.array(obstacleSchema).describe('What keeps it from berthing at its ETA'),
  place: z.array(obstacleSchema).describe('What keeps it from its preferred place'),
  cranes: z.array(obstacleSchema).describe('What keeps it from having all its cranes'),
  end: z.array(obstacleSchema).describe('What keeps it from sailing when its work is done'),
  sooner: soonerSchema.optional().describe('What berthing it sooner would cost, by a trial plan'),
});

export type Obstacle = z.output<typeof obstacleSchema>;
export type Sooner = z.output<typeof soonerSchema>;
export type Why = z.output<typeof whySchema>;
