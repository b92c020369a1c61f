import type { Warning } from '#contracts';
import type { Compiler } from '../problem/compiler.js';
import { STRANDED_HOURS } from '../problem/horizon.js';
import { deepestDraftM } from '../problem/place-terms.js';
import { type CompiledCall, NEVER } from '../problem/problem.js';
import { closedUntil } from '../problem/stay.js';
import type { Solution } from '../schedule/solution.js';

export function costWarnings({ scenario, problem }: Compiler): Warning[] {
  const warnings: Warning[] = [];
  const timeless = problem.calls.filter(
    ({ weights }) => weights.waitPerHour + weights.alongsidePerHour + weights.latePerHour === 0,
  );
  if (timeless.length > 0) {
    const who =
      timeless.length === problem.calls.length
        ? 'any call'
        : timeless
            .map(({ source }) => source.id)
            .slice(0, 5)
            .join(', ');
    const message = `The weights put no cost on time for ${who}. Set waitPerHour, alongsidePerHour or latePerHour: a weight left out is 0.`;
    warnings.push({ code: 'no-time-cost', message });
  }
  for (const { id, costs } of scenario.terminal.costs ? [] : scenario.calls) {
    if (!costs || Object.keys(costs).length === 0) continue;
    const message = `${id} has weights of its own, but the terminal has none, so they mix with the defaults in vessel-hours. Give the terminal costs.`;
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
      message: `${id} is berthed ${rule}. It stays where it was reported.`,
    }));
    if (
      call.sailingTide !== null &&
      (call.sailingTide[solution.end[call.index]] ?? NEVER) === NEVER
    ) {
      const unworked =
        call.maxCranes === 0 && 'moves' in call.source.work && call.source.work.moves > 0;
      const why = unworked
        ? 'no crane in service can finish its moves'
        : 'no tide window is left in which it can sail';
      warnings.push({
        code: 'stranded',
        call: id,
        message: `${id} is stranded: ${why}. Its place is held for ${STRANDED_HOURS} hours.`,
      });
    }
    return warnings;
  });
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
    if (other !== call && shared) rules.push(`too close to ${other.source.id}`);
  }
  return rules;
}
