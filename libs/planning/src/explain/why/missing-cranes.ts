import type { Obstacle } from '#contracts';
import { workingPeriod } from '../../verify/work-rules.js';
import type { PlannedStay } from '../../planned-stay.js';
import { fittingCranes, nextToItsOwn, type PlanView } from '../plan-view.js';
import { counted, listed } from '../wording.js';
import { type Finding, obstacle, obstaclesOf, type Question } from './obstacle-list.js';

/** What keeps a stay from having some number of cranes in a slot. Empty if nothing does. */
export function craneShortage(
  view: PlanView,
  stay: PlannedStay,
  slot: number,
  wanted: number,
): Finding[] {
  const limit = view.limitBlock(stay, 'cranes', slot, wanted);
  if (limit) return [limit];
  const fitting = fittingCranes(view, stay);
  const blocks = fitting.flatMap((crane) => view.craneBlock(stay, crane, slot) ?? []);
  return fitting.length - blocks.length < wanted ? blocks : [];
}

/**
 * What keeps a call from its most cranes. Its last slot of work does not count, as it needs no
 * more.
 */
export function craneObstacles(question: Question): Obstacle[] {
  const { view, stay } = question;
  const { work } = stay.call;
  if (!('moves' in work) || work.moves === 0) return [];
  const fitting = fittingCranes(view, stay);
  const most = Math.min(work.maxCranes, fitting.length);
  const lastSlot = view.rules.roundUp(Date.parse(stay.assignment.workEnd)) - view.slotMs;
  const findings: Finding[] = [];
  for (const slot of view.slotsOf({ ...workingPeriod(view.rules, stay), until: lastSlot })) {
    const own = view.cranesOn(stay, slot);
    if (own.length >= most) continue;
    const limit = view.limitBlock(stay, 'cranes', slot, own.length + 1);
    const near = nextToItsOwn(fitting, own, most - own.length).map(
      (crane): Finding =>
        view.craneBlock(stay, crane, slot) ?? {
          code: 'idle',
          crane,
          from: slot,
          until: slot + view.slotMs,
        },
    );
    findings.push(...(limit ? [limit] : near));
  }
  const obstacles = obstaclesOf(question, findings);
  if (fitting.length >= work.maxCranes) return obstacles;

  const who = fitting.length === 0 ? 'no crane' : `only ${listed(fitting)}`;
  const can = work.cranes ? 'can and may work it there' : 'can reach it there';
  const clause = `it could take ${counted(work.maxCranes, 'crane')}, but ${who} ${can}`;
  return [obstacle(work.cranes ? 'restriction' : 'reach', clause), ...obstacles];
}
