import { Module } from '@nestjs/common';
import { WorkersModule } from '../workers/workers.module.js';
import { PerformanceService } from './performance.service.js';
import { PlansService } from './plans.service.js';

/** The reading of terminals and versions, which the routes of several modules share. */
@Module({
  imports: [WorkersModule],
  providers: [PlansService, PerformanceService],
  exports: [PlansService, PerformanceService],
})
export class PlansModule {}
