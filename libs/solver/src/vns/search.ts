import type { Run } from '../run/method.js';
import { BerthQueueWalk } from './berth-queue-walk.js';
import { QuayOrderWalk } from './quay-order-walk.js';
import { QueueTiming } from './queue-timing.js';
import { ReinsertionWalk } from './reinsertion-walk.js';
import { costScale, type Walk } from './walk.js';
const P = (globalThis as any).P ?? {};

export function search({ problem, budget, incumbent, random, details }: Run): void {
  const scale = costScale(problem);
  details.scale = scale;
  const reinsertion = new ReinsertionWalk(problem, random, scale);
  let walk: Walk = reinsertion;
  const timing = new QueueTiming(problem, scale * 4);
  if (P.w !== 'r' && BerthQueueWalk.suits(problem)) walk = new BerthQueueWalk(problem, timing, random);
  if (P.w === 'o') walk = new QuayOrderWalk(problem, timing, problem.calls.map((call) => reinsertion.inserter.indexOf(call)), random, scale);
  const cycles = Math.round(P.cy ?? 3);
  for (let cycle = 0; cycle < cycles; cycle++) {
    walk.load(incumbent.best);
    for (;;) {
      const progress = budget.progress() * cycles - cycle;
      if (progress >= 1 || budget.isSpent()) break;
      const temperature = scale * walk.hot * (walk.cold / walk.hot) ** progress;
      for (let step = 0; step < 32; step++) walk.step(temperature);
      budget.iterations += 32;
      const current = walk.current();
      if (current) incumbent.offer(current);
    }
  }
}
