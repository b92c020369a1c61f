import { Global, Module } from '@nestjs/common';
import { BackgroundRuns } from './background-runs.js';
import { Previews } from './previews.js';
import { ReplanHooks } from './replan-hooks.js';
import { ReplanWriter } from './replan-writer.js';
import { Replanner } from './replanner.js';
import { Scheduler } from './scheduler.js';
import { SolverQueue } from './solver-queue.js';

@Global()
@Module({
  providers: [
    Scheduler,
    SolverQueue,
    Replanner,
    ReplanWriter,
    ReplanHooks,
    BackgroundRuns,
    Previews,
  ],
  exports: [ReplanHooks, Previews],
})
export class ReplanningModule {}
