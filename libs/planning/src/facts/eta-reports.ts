import { HOUR_MS, MINUTE_MS } from '#contracts';
import { byMoment, type LoggedEvent, outdates } from './fact.js';

/**
 * Two ETAs that are nearer than this agree. A person who changes one does so by a quarter of an
 * hour or more.
 */
const NOISE_MS = 15 * MINUTE_MS;
/**
 * For this long a source's ETA stands against those of worse ones: agents report about twice a day.
 */
const RANK_HOLDS_MS = 12 * HOUR_MS;
/** A source that repeats itself has fallen silent once it misses two turns, within these bounds. */
const SILENCE = { turns: 2, leastMs: HOUR_MS, mostMs: 24 * HOUR_MS };
/** Enough to tell a repeat from news, and a wobble from a correction. */
const REPORTS_PER_SOURCE = 3;
const SOURCES = 8;

/** An announcement, a delay, or a revision that gives an ETA. */
export type EtaReport = LoggedEvent & { data: { eta: string } };

export interface ChosenEta {
  report: EtaReport;
  /** Sources that keep to different ETAs. The chosen report has the latest of those. */
  disputedBy: string[];
  /** Where the ETA is seen to wobble, a change by less than this is noise. Otherwise 0. */
  noiseMs: number;
}

export const givesEta = (report: LoggedEvent): report is EtaReport =>
  'eta' in report.data && report.data.eta !== undefined;

const etaOf = ({ data }: EtaReport) => Date.parse(data.eta);
const timeOf = ({ time }: EtaReport) => Date.parse(time);
const agree = (one: EtaReport, other: EtaReport, withinMs = NOISE_MS) =>
  Math.abs(etaOf(one) - etaOf(other)) < withinMs;

/** The last few ETAs of each source, the latest first, and so are the sources. */
export function etasBySource(reports: LoggedEvent[]): EtaReport[][] {
  const bySource = new Map<string, EtaReport[]>();
  for (const report of reports.filter(givesEta).reverse()) {
    const etas = bySource.get(report.source) ?? [];
    if (etas.length < REPORTS_PER_SOURCE) bySource.set(report.source, [...etas, report]);
    // A revision is a planner's own word, which overrules all that came before.
    if (report.type === 'call.revised') break;
  }
  return [...bySource.values()].slice(0, SOURCES);
}

/** The earlier reports of a source that its latest repeats, with no other ETA between. */
function repeatedBy([latest, ...earlier]: EtaReport[]): EtaReport[] {
  const change = earlier.findIndex((report) => !agree(report, latest));
  return change < 0 ? earlier : earlier.slice(0, change);
}

/**
 * Whether the source of `others` still holds to its ETA, now that another has repeated a different
 * one.
 */
function isDispute(own: EtaReport[], others: EtaReport[]): boolean {
  const [[latest], [other]] = [own, others];
  const firstSaid = repeatedBy(own).at(-1);
  const silentMs = timeOf(latest) - timeOf(other);
  if (!firstSaid || agree(latest, other) || silentMs > SILENCE.mostMs) return false;
  if (outdates(other, firstSaid)) return true;
  const turnBefore = repeatedBy(others).at(0);
  if (!turnBefore) return false;
  const turnMs = timeOf(other) - timeOf(turnBefore);
  return silentMs <= Math.max(SILENCE.leastMs, SILENCE.turns * turnMs);
}

/**
 * Those of the best rank that has a recent ETA which has not passed. Sources that are not listed
 * share the worst rank.
 */
function mostTrusted(sources: EtaReport[][], ranking: string[]): EtaReport[][] {
  const rankOf = ([{ source }]: EtaReport[]) =>
    ranking.includes(source) ? ranking.indexOf(source) : ranking.length;
  const now = timeOf(sources[0][0]);
  const stands = ([report]: EtaReport[]) =>
    now - timeOf(report) <= RANK_HOLDS_MS && etaOf(report) >= now;
  const best = Math.min(rankOf(sources[0]), ...sources.filter(stands).map(rankOf));
  return sources.filter((etas) => rankOf(etas) === best);
}

/**
 * The latest ETA of the most trusted sources, or the safe side of a dispute between them. Some
 * report must give one.
 */
export function chooseEta(reports: LoggedEvent[], ranking: string[] = []): ChosenEta {
  const sources = mostTrusted(etasBySource(reports), ranking);
  const [latest, ...others] = sources;
  const parties = [latest, ...others.filter((etas) => isDispute(latest, etas))].map(([eta]) => eta);
  const [report] = parties.toSorted((a, b) => etaOf(b) - etaOf(a) || byMoment(b, a));

  const near = (withinMs: number) => sources.flat().filter((eta) => agree(eta, report, withinMs));
  let noiseMs = 0;
  if (near(NOISE_MS).length >= 2) noiseMs = NOISE_MS;
  // A steady wobble spreads to both sides.
  if (near(2 * NOISE_MS).length >= REPORTS_PER_SOURCE) noiseMs = 2 * NOISE_MS;
  return {
    report,
    disputedBy: parties.length > 1 ? parties.map(({ source }) => source).sort() : [],
    noiseMs: report.type === 'call.revised' ? 0 : noiseMs,
  };
}
