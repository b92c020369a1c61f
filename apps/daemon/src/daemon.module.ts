import { type DynamicModule, Module } from '@nestjs/common';
import { ApiModule } from './api/api.module.js';
import { DcsaModule } from './dcsa/dcsa.module.js';
import { FilesModule } from './files/files.module.js';
import { HealthModule } from './health/health.module.js';
import { IntakeModule } from './intake/intake.module.js';
import { PublishingModule } from './publishing/publishing.module.js';
import { ReplanningModule } from './replanning/replanning.module.js';
import type { Resources } from './runtime/resources.js';
import { RuntimeModule } from './runtime/runtime.module.js';

@Module({
  imports: [
    IntakeModule,
    ReplanningModule,
    PublishingModule,
    ApiModule,
    FilesModule,
    DcsaModule,
    HealthModule,
  ],
})
export class DaemonModule {
  static on(resources: Resources): DynamicModule {
    return { module: DaemonModule, imports: [RuntimeModule.of(resources)] };
  }
}
