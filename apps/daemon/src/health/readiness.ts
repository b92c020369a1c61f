import { Inject, Injectable } from '@nestjs/common';
import { firstValueFrom, from, timeout } from 'rxjs';
import { isDiskFull } from '#embedded';
import { describeOutage, Store, UNREACHABLE } from '#store';
import { Broker } from '../runtime/broker.js';
import { messageOf } from '../runtime/log.js';
import { Progress } from '../runtime/progress.js';
import { SETTINGS } from '../runtime/resources.js';
import type { DaemonSettings } from '../settings/index.js';

const ANSWER_MS = 2000;

/** How the request failed, if it did. A probe must be answered even when a server hangs. */
export function failureOf(request: Promise<unknown>): Promise<unknown> {
  return firstValueFrom(from(request).pipe(timeout(ANSWER_MS))).then(
    () => undefined,
    (error: unknown) => error,
  );
}

@Injectable()
export class Readiness {
  stopping = false;

  constructor(
    @Inject(SETTINGS) private readonly settings: DaemonSettings,
    private readonly store: Store,
    private readonly broker: Broker,
    private readonly progress: Progress,
  ) {}

  /** Why this replica should be sent no requests, in sentences. Empty when it is ready. */
  async obstacles(): Promise<string[]> {
    if (this.stopping) return ['The daemon is stopping.'];
    const [postgres, nats] = await Promise.all([
      failureOf(this.store.checkWritable()),
      failureOf(this.broker.ensureStreams()),
    ]);
    const stalls = this.progress.stalls();
    const { embedded, dataDir } = this.settings;
    const isOutOfRoom = (embedded?.postgres || embedded?.nats) && isDiskFull(dataDir);
    return [
      ...(isOutOfRoom ? ['The disk of the data folder is full.'] : []),
      ...(postgres ? [describePostgres(postgres)] : []),
      ...(nats
        ? [`NATS does not answer, or its streams cannot be made (${messageOf(nats)}).`]
        : []),
      ...stalls.map(
        ({ work, since, cause }) =>
          `No progress in ${work} since ${since}: ${cause.replace(/\.?$/, '.')}`,
      ),
    ];
  }
}

function describePostgres(error: unknown): string {
  const outage = describeOutage(error) ?? UNREACHABLE;
  return outage === UNREACHABLE ? 'Postgres does not answer.' : outage;
}
