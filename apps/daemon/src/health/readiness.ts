import { Injectable } from '@nestjs/common';
import { firstValueFrom, from, timeout } from 'rxjs';
import { Store } from '#store';
import { Broker } from '../runtime/broker.js';
import { Progress } from '../runtime/progress.js';

const ANSWER_MS = 2000;

/** A probe must be answered even when a server hangs. */
export function answers(request: Promise<unknown>): Promise<boolean> {
  return firstValueFrom(from(request).pipe(timeout(ANSWER_MS))).then(
    () => true,
    () => false,
  );
}

@Injectable()
export class Readiness {
  stopping = false;

  constructor(
    private readonly store: Store,
    private readonly broker: Broker,
    private readonly progress: Progress,
  ) {}

  /** Why this replica should be sent no requests. Empty when it is ready. */
  async obstacles(): Promise<string[]> {
    if (this.stopping) return ['The daemon is stopping.'];
    const [postgres, nats] = await Promise.all([
      answers(this.store.manager.query('select 1')),
      answers(this.broker.ensureStreams()),
    ]);
    return [
      ...(postgres ? [] : ['Postgres does not answer.']),
      ...(nats ? [] : ['NATS does not answer, or its streams cannot be made.']),
      ...this.progress
        .stalls()
        .map(({ work, since, cause }) => `No progress in ${work} since ${since}: ${cause}`),
    ];
  }
}
