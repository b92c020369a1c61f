import { Module } from '@nestjs/common';
import { PlansModule } from '../plans/plans.module.js';
import { BackgroundRuns } from './background-runs.js';
import { PreviewsController } from './previews.controller.js';
import { Previews } from './previews.js';
import { ReplanHooks } from './replan-hooks.js';
import { ReplanWriter } from './replan-writer.js';
import { Replanner } from './replanner.js';
import { Scheduler } from './scheduler.js';
import { SolverQueue } from './solver-queue.js';

@Module({
  imports: [PlansModule],
  controllers: [PreviewsController],
  providers: [
    Scheduler,
    SolverQueue,
    Replanner,
    ReplanWriter,
    ReplanHooks,
    BackgroundRuns,
    Previews,
  ],
  exports: [ReplanHooks],
})
export class ReplanningModule {}
