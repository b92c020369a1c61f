import { Module } from '@nestjs/common';
import { PlansModule } from '../plans/plans.module.js';
import { WorkersModule } from '../workers/workers.module.js';
import { BackgroundRuns } from './background-runs.js';
import { PreviewsController } from './previews.controller.js';
import { Previews } from './previews.js';
import { ReplanHooks } from './replan-hooks.js';
import { ReplanWriter } from './replan-writer.js';
import { Replanner } from './replanner.js';
import { Scheduler } from './scheduler.js';
import { SolverQueue } from './solver-queue.js';
import { Suggestions } from './suggestions.js';

@Module({
  imports: [PlansModule, WorkersModule],
  controllers: [PreviewsController],
  providers: [
    Scheduler,
    SolverQueue,
    Replanner,
    ReplanWriter,
    ReplanHooks,
    BackgroundRuns,
    Suggestions,
    Previews,
  ],
  exports: [ReplanHooks],
})
export class ReplanningModule {}
