import type { Remote, Workers } from '../workers/workers.js';
import type * as replanJobs from './jobs/index.js';

/** Repairing the plan of the largest problem that is allowed takes a good part of this. */
const JOB_SECONDS = 60;

export type ThreadedJobs = Remote<typeof replanJobs>;

/** Each use has a lane of its own, so that a reader's slow preview holds up no replan. */
export function jobsFor(
  workers: Workers,
  use: 'replan' | 'background' | 'preview',
  terminalId: string,
): ThreadedJobs {
  return workers.of(new URL('./jobs/index.js', import.meta.url), {
    lane: `${use} ${terminalId}`,
    seconds: JOB_SECONDS,
  });
}
