import { DEFAULT_WEIGHTS, type WeightName } from './costs.js';

/**
 * The weights that a new terminal is given, in vessel-hours. Unlike the defaults they may change
 * between releases, since they are written into the terminal. They were tuned on weeks worked in a
 * closed loop, which bench/closed-loop measures.
 */
export const RECOMMENDED_WEIGHTS: Record<WeightName, number> = {
  ...DEFAULT_WEIGHTS,
  // Enough that a crane seldom comes for less than two hours.
  perCraneStint: 0.2,

  perChange: 0.2,
  // A start that could be an hour sooner can still be given in the last hours, when it is certain.
  // Until then that hour is slack, which takes up the next delay of the vessel ahead.
  perLongNoticeChange: 2,
  // A gain next week rests on ETAs that will move, and can still be had later. A new start and end
  // then cost 6 three days ahead, 24 at four days and 150 at a week.
  perChangeDayAhead: 3,
  // Tomorrow's place is firm, while its time follows the vessel ahead. To charge more for that
  // at short notice would leave a vessel at anchor beside a berth that has come free early.
  perPlaceChange: 0.3,
  // It must outweigh a change three days ahead, or tomorrow's vessel would be the one to give way.
  perLatePlaceChange: 16,
  perShortNoticeChange: 0.05,
  // People are told of a change once, however large it is.
  perHourShifted: 0,
  per100MShifted: 0,
  // Half an hour sooner is worth a new sailing time to any vessel. Other cranes cost less than half
  // an hour, so that no vessel sails later to avoid them.
  perEndChange: 0.05,
  perCraneChange: 0.3,
};
