import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module.js';
import { PlansModule } from '../plans/plans.module.js';
import { WorkersModule } from '../workers/workers.module.js';
import { ExportsController } from './exports.controller.js';
import { ExportsService } from './exports.service.js';
import { ImportsController } from './imports.controller.js';
import { ImportsService } from './imports.service.js';

/** Schedules and tide tables in, and plans out, as files. */
@Module({
  imports: [IntakeModule, PlansModule, WorkersModule],
  controllers: [ImportsController, ExportsController],
  providers: [ImportsService, ExportsService],
})
export class FilesModule {}
