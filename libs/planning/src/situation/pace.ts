import { movesDone, type WorkedPeriod } from './crane-time.js';

/** How much vessels differ from the terminal's rate, as a standard deviation. */
const SPREAD_BETWEEN_VESSELS = 0.12;
/**
 * How much one hour of a vessel's work is taken to differ from the next, until its reports show.
 */
const SPREAD_BETWEEN_HOURS = 0.14;
/** That guess counts for this many reports. */
const WEIGHT_OF_GUESS = 0.5;
/**
 * A pace outside these bounds was a stoppage or a recount, and says nothing of the hours to come.
 */
const CREDIBLE_PACE = { least: 1 / 3, most: 2 };

/** The moves that were left at an instant. */
export interface Count {
  time: number;
  moves: number;
}

export interface Pace {
  /** Of the scheduled rate. */
  share: number;
  /** How far off that may be, as a standard deviation. 0 if the scheduled rate is simply taken. */
  doubt: number;
}

/**
 * How fast a vessel has been worked between these counts. The mean is drawn towards the
 * scheduled rate, the more so the fewer the hours and the more they differ: it is the
 * posterior mean of a normal model. `fullSpeed` is its moves an hour with all its cranes.
 */
export function paceOf(counts: Count[], worked: WorkedPeriod[], fullSpeed: number): Pace {
  const samples = counts.slice(1).flatMap((count, index) => {
    const before = counts[index];
    const scheduled = movesDone(worked, { from: before.time, until: count.time });
    const pace = (before.moves - count.moves) / scheduled;
    // A vessel with nothing left may have finished at any time since.
    const isCredible = count.moves > 0 && CREDIBLE_PACE.least <= pace && pace <= CREDIBLE_PACE.most;
    return isCredible ? [{ pace, hours: scheduled / fullSpeed }] : [];
  });
  if (samples.length === 0) return { share: 1, doubt: 0 };

  const sum = (of: (sample: (typeof samples)[number]) => number) =>
    samples.reduce((total, sample) => total + sample.hours * of(sample), 0);
  const hours = sum(() => 1);
  const mean = sum(({ pace }) => pace) / hours;
  const scatter = sum(({ pace }) => (pace - mean) ** 2);
  const variance =
    (WEIGHT_OF_GUESS * SPREAD_BETWEEN_HOURS ** 2 + scatter) /
    (WEIGHT_OF_GUESS + samples.length - 1);
  const hoursAtScheduledRate = variance / SPREAD_BETWEEN_VESSELS ** 2;
  const allHours = hours + hoursAtScheduledRate;
  return {
    share: (hours * mean + hoursAtScheduledRate) / allHours,
    doubt: Math.sqrt(variance / allHours),
  };
}
