import type { Plan, PreviousAssignment, Scenario } from '#contracts';
import type { Progress } from '../run/incumbent.js';
import type { Job, ThreadFigures } from '../solve/run-thread.js';
import type { SimplePlanKind } from '../solve/solve.js';

export type Request =
  | {
      type: 'search';
      job: Job;
      exchange: SharedArrayBuffer;
      memoryKey?: string;
      wantsProgress: boolean;
    }
  | { type: 'plan'; figures: ThreadFigures[] }
  | { type: 'simple'; scenario: Scenario; kind: SimplePlanKind; adopt?: PreviousAssignment[] }
  | { type: 'ping'; rehearses: boolean };

export interface Answers {
  search: ThreadFigures;
  plan: Plan;
  simple: Plan;
  ping: null;
}

export type Reply =
  | { type: 'answer'; value: Answers[keyof Answers] }
  | { type: 'progress'; progress: Progress }
  | { type: 'error'; message: string; stack?: string; kind: 'unsupported' | 'input' | 'fault' };
