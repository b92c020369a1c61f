import { Global, Module } from '@nestjs/common';
import { PlansService } from './plans.service.js';

/** The reading of terminals and versions, which the routes of several modules share. */
@Global()
@Module({ providers: [PlansService], exports: [PlansService] })
export class PlansModule {}
