import { Module } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module.js';
import { PlansModule } from '../plans/plans.module.js';
import { ExportsController } from './exports.controller.js';
import { ImportsController } from './imports.controller.js';
import { ImportsService } from './imports.service.js';

/** Schedules in, and plans out, as files. */
@Module({
  imports: [IntakeModule, PlansModule],
  controllers: [ImportsController, ExportsController],
  providers: [ImportsService],
})
export class FilesModule {}
