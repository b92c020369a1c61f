import type { Plan, Scenario } from '#contracts';
import type { Point } from '../results.js';
import type { Contender } from './contender.js';

export interface Task {
  timeLimitSeconds: number;
  seed: number;
  threads: number;
}

/** What a peer module exports. It throws an error named InputError for what it cannot model. */
export interface Solver {
  /** Loads code before the clock starts. */
  warmUp?(scenario: Scenario, task: Task): Promise<void>;
  /** A plan given to `onProgress` counts if the solver later aborts or hangs. */
  solve(
    scenario: Scenario,
    task: Task & { onProgress(point: Point, plan?: Plan): void },
  ): Promise<Plan>;
}

export type Request =
  | { type: 'load'; contender: Contender; scenario: Scenario; task: Task }
  | { type: 'solve'; task: Task };

export type Reply =
  | { type: 'ready' }
  | { type: 'progress'; point: Point; plan?: Plan }
  | { type: 'solved'; plan: Plan; seconds: number; peakMemoryMb: number }
  | { type: 'failed'; message: string; unsupported: boolean }
  | { type: 'unloadable'; message: string };
