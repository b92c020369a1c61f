import { Global, Module } from '@nestjs/common';
import { ChangeStreams } from './change-streams.js';
import { DocsController } from './docs.controller.js';
import { PlansController } from './plans.controller.js';
import { PlansService } from './plans.service.js';
import { PreviewsController } from './previews.controller.js';
import { TerminalsController } from './terminals.controller.js';

@Global()
@Module({
  controllers: [TerminalsController, PlansController, PreviewsController, DocsController],
  providers: [PlansService, ChangeStreams],
  exports: [PlansService],
})
export class ApiModule {}
