import { type MiddlewareConsumer, Module, type NestModule } from '@nestjs/common';
import { IntakeModule } from '../intake/intake.module.js';
import { PlansModule } from '../plans/plans.module.js';
import { ReplanningModule } from '../replanning/replanning.module.js';
import { DcsaController } from './dcsa.controller.js';
import { portCallHeaders } from './port-call-http.js';
import { PortCallReplies } from './port-call-replies.js';

/** DCSA Port Call 2.0.0, in and out, over HTTP and NATS. */
@Module({
  imports: [IntakeModule, PlansModule, ReplanningModule],
  controllers: [DcsaController],
  providers: [PortCallReplies],
})
export class DcsaModule implements NestModule {
  /** As middleware, so that a refusal by the guard has the headers too. */
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(portCallHeaders).forRoutes(DcsaController);
  }
}
