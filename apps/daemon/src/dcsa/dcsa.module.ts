import { Module } from '@nestjs/common';
import { DcsaController } from './dcsa.controller.js';
import { PortCallReplies } from './port-call-replies.js';

/** DCSA Port Call 2.0.0, in and out, over HTTP and NATS. */
@Module({ controllers: [DcsaController], providers: [PortCallReplies] })
export class DcsaModule {}
