import { type DynamicModule, Module } from '@nestjs/common';
import { SolverPool } from '#solver';
import { Session, Store } from '#store';
import { Broker } from './broker.js';
import { Log } from './log.js';
import { Metrics } from './metrics.js';
import { Progress } from './progress.js';
import { type Resources, SETTINGS } from './resources.js';

@Module({})
export class RuntimeModule {
  static of({ settings, log, progress, store, session, broker, pool }: Resources): DynamicModule {
    const providers = [
      { provide: SETTINGS, useValue: settings },
      { provide: Log, useValue: log },
      { provide: Progress, useValue: progress },
      { provide: Store, useValue: store },
      { provide: Session, useValue: session },
      { provide: Broker, useValue: broker },
      { provide: SolverPool, useValue: pool },
      Metrics,
    ];
    return { module: RuntimeModule, global: true, providers, exports: providers };
  }
}
