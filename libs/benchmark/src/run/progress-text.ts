import type { Heat } from './run-heats.js';

const BAR_WIDTH = 24;

/** Where a run stands among all. It counts time limits, so the time left is an upper estimate. */
export function progressText(heats: Heat[], heat: Heat, seed: number): string {
  const runs = heats.flatMap((each) => each.seeds.map((seed) => ({ heat: each, seed })));
  const at = runs.findIndex((run) => run.heat === heat && run.seed === seed);
  const secondsFrom = (from: number) =>
    runs.slice(from).reduce((sum, run) => sum + run.heat.limitSeconds, 0);
  const left = secondsFrom(at);
  const filled = Math.round(BAR_WIDTH * (1 - left / secondsFrom(0)));
  const bar = `[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] ${at + 1}/${runs.length}`;
  const wait = left < 120 ? `${Math.ceil(left)} s` : `${Math.ceil(left / 60)} min`;
  const run = `${heat.case.facts.name}, ${heat.contender.name}, seed ${seed}`;
  return `${bar}, ${wait} of limits left: ${run}`;
}
