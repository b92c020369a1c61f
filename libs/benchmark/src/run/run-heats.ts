import type { Plan } from '#contracts';
import type { Case } from '../cases/read-cases.js';
import type { Run } from '../results.js';
import { ContenderProcess } from './contender-process.js';
import type { Contender } from './contender.js';
import { judge } from './judge.js';

/** One contender on one case, with each seed in turn. */
export interface Heat {
  case: Case;
  contender: Contender;
  seeds: number[];
  threads: number;
  limitSeconds: number;
}

export interface RunOptions {
  signal?: AbortSignal;
  graceSeconds?: number;
  onStart?(heat: Heat, seed: number): void;
}

/**
 * Runs one solve at a time, so that none takes a core from another. After an abort it drops the run
 * under way, and ends.
 */
export async function* runHeats(
  heats: Heat[],
  options: RunOptions = {},
): AsyncGenerator<{ run: Run; plan?: Plan }> {
  const { signal, graceSeconds = 20, onStart } = options;
  for (const heat of heats) {
    const { contender, threads, limitSeconds } = heat;
    const child = new ContenderProcess(contender, heat.case.scenario, graceSeconds);
    const stop = () => child.stop();
    signal?.addEventListener('abort', stop);
    try {
      for (const seed of heat.seeds) {
        if (signal?.aborted) return;
        onStart?.(heat, seed);
        const attempt = await child.solve({ timeLimitSeconds: limitSeconds, seed, threads });
        if (signal?.aborted) return;
        const names = {
          case: heat.case.facts.name,
          contender: contender.name,
          peer: 'modulePath' in contender,
        };
        yield {
          run: { ...names, seed, threads, limitSeconds, ...judge(heat.case, attempt) },
          plan: attempt.plan,
        };
        if (attempt.outcome === 'unsupported') break;
      }
    } finally {
      signal?.removeEventListener('abort', stop);
      stop();
    }
  }
}
