import { Module } from '@nestjs/common';
import { DiscoveryModule } from '@nestjs/core';
import { IntakeModule } from '../intake/intake.module.js';
import { PlansModule } from '../plans/plans.module.js';
import { ApprovalsController } from './approvals.controller.js';
import { CallsController } from './calls.controller.js';
import { ChangeStreams } from './change-streams.js';
import { ConsoleController } from './console.controller.js';
import { DocsController } from './docs.controller.js';
import { EventsController } from './events.controller.js';
import { PerformanceController } from './performance.controller.js';
import { PlansController } from './plans.controller.js';
import { TerminalsController } from './terminals.controller.js';

@Module({
  imports: [DiscoveryModule, IntakeModule, PlansModule],
  controllers: [
    TerminalsController,
    EventsController,
    PlansController,
    ApprovalsController,
    CallsController,
    PerformanceController,
    DocsController,
    ConsoleController,
  ],
  providers: [ChangeStreams],
})
export class ApiModule {}
