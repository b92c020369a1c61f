import { Module } from '@nestjs/common';
import { ExportsController } from './exports.controller.js';
import { ImportsController } from './imports.controller.js';
import { ImportsService } from './imports.service.js';

/** Schedules in, and plans out, as files. */
@Module({ controllers: [ImportsController, ExportsController], providers: [ImportsService] })
export class FilesModule {}
