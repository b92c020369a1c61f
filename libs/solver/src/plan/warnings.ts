import { DEFAULT_WEIGHTS, type Warning } from '#contracts';
import type { Compiler } from '../problem/compiler.js';
import { STRANDED_HOURS } from '../problem/horizon.js';
import { deepestDraftM } from '../problem/place-terms.js';
import type { CompiledCall, Problem } from '../problem/problem.js';
import { hasRule } from '../problem/rules.js';
import { closedUntil, isStranded } from '../problem/stay.js';
import type { Solution } from '../schedule/solution.js';
import { nameOf } from '../start/why-no-stay.js';

const TIME_WEIGHTS = ['waitPerHour', 'alongsidePerHour', 'latePerHour'] as const;

export function costWarnings({ scenario, problem }: Compiler): Warning[] {
  const warnings: Warning[] = [];
  const weights = scenario.terminal.costs ?? DEFAULT_WEIGHTS;
  const timeless = problem.calls.filter(({ source }) =>
    TIME_WEIGHTS.every((name) => !(source.costs?.[name] ?? weights[name])),
  );
  if (timeless.length > 0) {
    const who =
      timeless.length === problem.calls.length
        ? 'any call'
        : timeless
            .map(({ source }) => nameOf(source))
            .slice(0, 5)
            .join(', ');
    const message = `The weights put no cost on time for ${who}. Set waitPerHour, alongsidePerHour or latePerHour: a weight left out is 0.`;
    warnings.push({ code: 'no-time-cost', message });
  }
  for (const call of scenario.terminal.costs ? [] : scenario.calls) {
    const { id, costs } = call;
    if (!costs || Object.keys(costs).length === 0) continue;
    const message = `${nameOf(call)} has weights of its own, but the terminal has none, so they mix with the defaults in vessel-hours. Give the terminal costs.`;
    warnings.push({ code: 'mixed-costs', call: id, message });
  }
  return warnings;
}

/** What is wrong with the berthed vessels, which stay where they are all the same. */
export function berthedWarnings(compiler: Compiler, solution: Solution): Warning[] {
  const berthed = compiler.problem.calls.filter((call) => call.berthed);
  return berthed.flatMap((call) => {
    const { id } = call.source;
    const warnings = brokenRules(compiler, solution, call, berthed).map((rule) => ({
      code: 'berthed-against-rules',
      call: id,
      message: `${nameOf(call.source)} is berthed ${rule}. It stays where it was reported.`,
    }));
    if (isStranded(call, solution.end[call.index])) {
      const unworked =
        call.maxCranes === 0 && 'moves' in call.source.work && call.source.work.moves > 0;
      const why = whyStranded(compiler.problem, unworked);
      warnings.push({
        code: 'stranded',
        call: id,
        message: `${nameOf(call.source)} is stranded: ${why}. Its place is held for ${STRANDED_HOURS} hours.`,
      });
    }
    return warnings;
  });
}

function whyStranded(problem: Problem, unworked: boolean): string {
  const orStop = hasRule(problem, 'limits on movements') ? ', or the port stays closed' : '';
  if (!unworked) return `no tide window is left in which it can sail${orStop}`;
  const underLimits = hasRule(problem, 'limits on cranes') ? ' under the limits' : '';
  return `no crane in service can finish its moves${underLimits}${orStop}`;
}

function brokenRules(
  { layouts, problem }: Compiler,
  solution: Solution,
  call: CompiledCall,
  berthed: CompiledCall[],
): string[] {
  const { places, source, index } = call;
  const layout = layouts[places.quay[0]];
  const footprint = layout.footprintAt(places.positionM[0], source.vessel?.lengthM);
  const rules: string[] = [];
  if (!footprint.fits)
    rules.push(`beyond the ${layout.quay.berths ? 'berths' : 'end'} of quay ${layout.quay.id}`);
  else if (!layout.positionsM.includes(footprint.lowM)) {
    rules.push(
      layout.quay.berths ? 'away from the start of a berth' : `off the ${layout.quay.gridM} m grid`,
    );
  }
  if (deepestDraftM(source) > footprint.depthM)
    rules.push(`with draft ${deepestDraftM(source)} m where the depth is ${footprint.depthM} m`);
  if (closedUntil(problem.closureSets[footprint.closureSet], 0, solution.end[index]) > 0)
    rules.push('where the quay is closed during its stay');
  for (const other of berthed) {
    const shared =
      other.places.cellFrom[0] < places.cellTo[0] && places.cellFrom[0] < other.places.cellTo[0];
    if (other === call || !shared) continue;
    const theirs = layout.footprintAt(other.places.positionM[0], other.source.vessel?.lengthM);
    const overlapM =
      Math.min(footprint.hullHighM, theirs.hullHighM) - Math.max(footprint.lowM, theirs.lowM);
    const name = nameOf(other.source);
    rules.push(
      overlapM > 0
        ? `on top of ${name}, by ${Math.ceil(overlapM)} m, so one of the two reports is wrong`
        : `too close to ${name}`,
    );
  }
  return rules;
}
