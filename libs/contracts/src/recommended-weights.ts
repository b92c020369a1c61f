import { DEFAULT_WEIGHTS, type WeightName } from './costs.js';

/**
 * The weights that a new terminal is given, in vessel-hours. Unlike the defaults they may change
 * between releases, since they are written into the terminal. bench/closed-loop measures them.
 */
export const RECOMMENDED_WEIGHTS: Record<WeightName, number> = {
  ...DEFAULT_WEIGHTS,
  // A crane joins a vessel only if that saves the vessel half an hour.
  perCraneStint: 0.5,
};
