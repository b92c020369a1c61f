import { DEFAULT_WEIGHTS, type WeightName } from './costs.js';

/**
 * The weights that a new terminal is given, in vessel-hours. Unlike the defaults they may change
 * between releases, since they are written into the terminal. They were tuned on weeks worked in a
 * closed loop, which bench/closed-loop measures.
 */
export const RECOMMENDED_WEIGHTS: Record<WeightName, number> = {
  ...DEFAULT_WEIGHTS,
  // Enough that a crane seldom comes for less than two hours.
  perCraneStint: 0.25,

  // A gain next week rests on ETAs that will move, so it must be large. It can still be had later.
  perChange: 0.25,
  perChangeDayAhead: 0.9,
  // Tomorrow's place is firm, while its time follows the vessel ahead. To charge more for that
  // would leave a vessel at anchor beside a berth that has come free early.
  perLatePlaceChange: 4.5,
  perShortNoticeChange: 0.1,
  // People are told of a change once, however large it is.
  perHourShifted: 0,
  per100MShifted: 0,
  // Half an hour sooner is worth a new sailing time to any vessel, but not always other cranes.
  perEndChange: 0.05,
  perCraneChange: 0.75,
};
