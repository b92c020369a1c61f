import { type AnnouncedCall, formatTime, HOUR_MS, MINUTE_MS } from '#contracts';
import { linerCalls, linerQuay, Random } from '#solver';

export const START_MS = Date.parse('2027-01-04T00:00:00Z');
export const QUAY = linerQuay('A', 1300);

const SERVICES = 26;
const ANNOUNCED_HOURS_AHEAD = 168;

/** A vessel may revise its ETA this many hours before it. The further out, the larger the step. */
const REVISION_LEAD_HOURS = [120, 72, 48, 24, 10];
const REVISION_CHANCE = 0.75;
const LATER_CHANCE = 0.8;
const MEAN_STEP_PER_LEAD_HOUR = 0.04;

/** A vessel's true pace is up to this much above or below the terminal's rate. */
const PACE_SPREAD = 0.2;
const MEAN_HOURS_BETWEEN_FAILURES = 48;
const MEAN_HOURS_BETWEEN_WIND_STOPS = 168;

/** A call, with what the planner cannot know beforehand. */
export interface TrueCall {
  announced: AnnouncedCall;
  announcedMs: number;
  revisions: { sentMs: number; etaMs: number }[];
  arrivalMs: number;
  pace: number;
  lengthM: number;
  moves: number;
  maxCranes: number;
  weight: number;
  preferredM: number;
}

/**
 * A crane's failure or, without a crane, a wind stop. It is expected to last longer than it does.
 */
export interface Stoppage {
  id: string;
  crane?: string;
  fromMs: number;
  untilMs: number;
  expectedUntilMs: number;
}

export interface Traffic {
  calls: TrueCall[];
  stoppages: Stoppage[];
}

export interface TrafficOptions {
  seed: number;
  days: number;
  /** Scales the moves. */
  load: number;
  wind: boolean;
}

/** What will really happen. It depends on the options alone, never on a plan. */
export function drawTraffic({ seed, days, load, wind }: TrafficOptions): Traffic {
  const [timetable, voyages, mishaps] = [0, 1, 2].map((stream) => new Random(seed, stream));
  const count = Math.round((SERVICES * days) / 7);
  const scheduled = linerCalls({ count, perWeek: SERVICES, quayM: QUAY.lengthM }, timetable);
  const unreliability = Array.from({ length: SERVICES }, () => 0.3 + 1.4 * voyages.next());
  const calls = scheduled.map((call, index): TrueCall => {
    const { service, lengthM, minCranes, maxCranes, weight, positionM } = call;
    const etaMs = START_MS + call.hour * HOUR_MS;
    const moves = Math.round(call.moves * load);
    return {
      announced: {
        id: `${service}-${Math.floor(index / SERVICES) + 1}`,
        service,
        vessel: { lengthM },
        eta: formatTime(etaMs),
        work: { moves, minCranes, maxCranes },
        preferred: { quay: QUAY.id, positionM },
        costs: { waitPerHour: weight, alongsidePerHour: weight },
      },
      announcedMs: etaMs - ANNOUNCED_HOURS_AHEAD * HOUR_MS,
      ...drawVoyage(etaMs, unreliability[index % SERVICES], voyages),
      pace: 1 + PACE_SPREAD * (2 * voyages.next() - 1),
      lengthM,
      moves,
      maxCranes,
      weight,
      preferredM: positionM,
    };
  });
  const failures = drawStoppages('failure', MEAN_HOURS_BETWEEN_FAILURES, days, mishaps).map(
    (failure) => ({ ...failure, crane: QUAY.cranes[mishaps.below(QUAY.cranes.length)].id }),
  );
  const windStops = wind ? drawStoppages('wind', MEAN_HOURS_BETWEEN_WIND_STOPS, days, mishaps) : [];
  return { calls, stoppages: [...failures, ...windStops] };
}

const exponential = (mean: number, random: Random) => -mean * Math.log(1 - random.next());

/** Reports give times to ten minutes. */
const hoursToMs = (hours: number) => Math.round(hours * 6) * 10 * MINUTE_MS;

function drawVoyage(firstEtaMs: number, unreliability: number, random: Random) {
  const revisions = [];
  let etaMs = firstEtaMs;
  let sentMs = -Infinity;
  for (const leadHours of REVISION_LEAD_HOURS) {
    if (!random.chance(REVISION_CHANCE)) continue;
    sentMs = Math.max(sentMs, etaMs - leadHours * HOUR_MS);
    const step = exponential(MEAN_STEP_PER_LEAD_HOUR * leadHours * unreliability, random);
    // A vessel can make up little time.
    etaMs += hoursToMs(random.chance(LATER_CHANCE) ? step : -Math.min(step / 2, leadHours / 10));
    revisions.push({ sentMs, etaMs });
  }
  const arrivalMs = etaMs + hoursToMs(exponential(0.5, random) - 0.25);
  return { revisions, arrivalMs: Math.max(START_MS, arrivalMs) };
}

function drawStoppages(kind: string, meanHoursApart: number, days: number, random: Random) {
  const stoppages: Stoppage[] = [];
  for (let hour = exponential(meanHoursApart, random); hour < days * 24;) {
    const hours = 2 + 6 * random.next();
    const expectedHours = hours * (1 + 0.3 * random.next());
    stoppages.push({
      id: `${kind}-${stoppages.length + 1}`,
      fromMs: START_MS + hoursToMs(hour),
      untilMs: START_MS + hoursToMs(hour + hours),
      expectedUntilMs: START_MS + hoursToMs(hour + expectedHours),
    });
    hour += expectedHours + exponential(meanHoursApart, random);
  }
  return stoppages;
}
