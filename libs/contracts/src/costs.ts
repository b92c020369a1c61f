import { z } from 'zod';

/**
 * Every weight, with its words for a planner. The defaults are in vessel-hours, and apply only to a
 * terminal that has no `costs` at all. They never change, since stored versions are priced by them.
 */
export const WEIGHTS = {
  waitPerHour: { default: 1, label: 'Waiting', paidFor: 'an hour of waiting after the ETA' },
  earlyPerHour: {
    default: 1,
    label: 'Speeding up',
    paidFor: 'an hour of speeding up to berth before the ETA',
  },
  alongsidePerHour: { default: 1, label: 'Time alongside', paidFor: 'an hour at the quay' },
  latePerHour: { default: 3, label: 'Lateness', paidFor: 'an hour of leaving after the ETD' },
  latePenalty: {
    default: 24,
    label: 'Late penalty',
    paidFor: 'once, for leaving after the penalty time',
  },
  perCraneHour: { default: 0, label: 'Crane time', paidFor: 'an hour of one crane' },
  perCraneStint: {
    default: 0,
    label: 'Crane set-ups',
    paidFor: 'each time that a crane begins to work a vessel',
  },
  offPositionPer100M: {
    default: 0.5,
    label: 'Off preferred position',
    paidFor: '100 m from the preferred position',
  },
  offBerthPerHour: {
    default: 0,
    label: 'Off preferred berth',
    paidFor: 'an hour, for each berth away from the preferred one',
  },
  otherQuay: {
    default: 4,
    label: 'Other quay',
    paidFor: 'once, for lying at another quay than the preferred',
  },
  perChange: {
    default: 0.5,
    label: 'Change of plan',
    paidFor: 'changing the place or start of a planned call',
  },
  perShortNoticeChange: {
    default: 4,
    label: 'Short-notice change',
    paidFor: 'the same, at short notice',
  },
  perLongNoticeChange: {
    default: 0,
    label: 'Change at longer notice',
    paidFor: 'the same, at longer notice, if the call has no new ETA',
  },
  perHourShifted: {
    default: 0.1,
    label: 'Shift in time',
    paidFor: 'an hour by which a planned start moves',
  },
  per100MShifted: {
    default: 0.25,
    label: 'Shift along the quay',
    paidFor: '100 m by which a planned position moves',
  },
  perPlaceChange: {
    default: 0,
    label: 'Change of place',
    paidFor: 'changing the place of a planned call',
  },
  perLatePlaceChange: {
    default: 0,
    label: 'Late change of place',
    paidFor: 'changing the place of a call that was to berth within 28 hours',
  },
  perChangeDayAhead: {
    default: 0,
    label: 'Change far ahead',
    paidFor: 'any change to a call with no new ETA, times the square of the days beyond two',
  },
  perEndChange: {
    default: 0,
    label: 'Change of sailing time',
    paidFor: 'changing the time at which a planned call sails',
  },
  perCraneChange: {
    default: 0,
    label: 'Change of cranes alone',
    paidFor: 'changing the cranes of a call that keeps its place and times',
  },
};

export type WeightName = keyof typeof WEIGHTS;
export const WEIGHT_NAMES = Object.keys(WEIGHTS) as WeightName[];

export const DEFAULT_WEIGHTS = Object.fromEntries(
  WEIGHT_NAMES.map((name) => [name, WEIGHTS[name].default]),
) as Record<WeightName, number>;

function oneForEachWeight(amount: z.ZodNumber) {
  return Object.fromEntries(WEIGHT_NAMES.map((name) => [name, amount.optional()])) as Record<
    WeightName,
    z.ZodOptional<z.ZodNumber>
  >;
}

export const weightsSchema = z.strictObject(oneForEachWeight(z.number().min(0).max(1e9)));
export type Weights = z.output<typeof weightsSchema>;

export const costSchema = z.object({ total: z.number(), ...oneForEachWeight(z.number()) });
export type Cost = z.output<typeof costSchema>;
