import { Module } from '@nestjs/common';
import { BacklogWatch } from './backlog-watch.js';
import { HealthController } from './health.controller.js';
import { Readiness } from './readiness.js';

@Module({ controllers: [HealthController], providers: [Readiness, BacklogWatch] })
export class HealthModule {}
