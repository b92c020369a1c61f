import { Global, Module } from '@nestjs/common';
import { WorkersModule } from '../workers/workers.module.js';
import { PlansService } from './plans.service.js';

/** The reading of terminals and versions, which the routes of several modules share. */
@Global()
@Module({ imports: [WorkersModule], providers: [PlansService], exports: [PlansService] })
export class PlansModule {}
