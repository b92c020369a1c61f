import { setImmediate } from 'node:timers/promises';
import { parseScenario, type Plan } from '#contracts';
import { generateScenario } from '../generate/index.js';
import { solve } from '../solve/solve.js';

/** V8 has compiled the search after about a second. Real work waits for one solve at most. */
const SOLVES = 12;
const SECONDS_EACH = 0.1;
/** Few enough that even a cold solve gets past reading them in. */
const CALLS = 20;

/**
 * Solves and replans invented quays for as long as the thread `isIdle`, so that its first real
 * second goes to searching and not to compiling.
 */
export async function rehearse(isIdle: () => boolean): Promise<void> {
  const cases = (['crewed', 'cranes'] as const).map((family) => ({
    scenario: generateScenario({ family, calls: CALLS }),
    previous: [] as Plan['assignments'],
  }));
  for (let done = 0; done < SOLVES; done++) {
    await setImmediate();
    if (!isIdle()) return;
    const own = cases[done % cases.length];
    const scenario = parseScenario({ ...own.scenario, previous: own.previous });
    const plan = await solve(scenario, { method: 'vns', timeLimitSeconds: SECONDS_EACH });
    own.previous = plan.assignments;
  }
}
