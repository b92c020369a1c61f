import type { Results } from '../results.js';
import { costSpeedups, proofSpeedups } from './against-peers.js';
import { rankContenders } from './ranking.js';
import { scoreRuns } from './scored-runs.js';
import { notesOn, summarizeCases, summarizeFamilies } from './summary.js';

export type Report = Awaited<ReturnType<typeof reportOn>>;

export async function reportOn(results: Results, { rank = false } = {}) {
  const runs = scoreRuns(results);
  return {
    machines: results.machines,
    byCase: summarizeCases(runs),
    byFamily: summarizeFamilies(runs),
    costSpeedups: costSpeedups(runs),
    proofSpeedups: proofSpeedups(runs),
    rankings: rank ? await rankContenders(runs) : [],
    notes: notesOn(runs),
  };
}
