import { Body, Controller, HttpCode, Param, Post, Req } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import type { Request } from 'express';
import { type Receipt, STREAMS } from '#contracts';
import type { Delivery } from '#jetstream';
import { accessOf } from '../access/index.js';
import { requireJson } from '../api/json-body.js';
import { IntakeService } from './intake.service.js';

@Controller()
export class IntakeController {
  constructor(private readonly intake: IntakeService) {}

  @EventPattern<string>(STREAMS.in.subject)
  fromStream(@Payload() deliveries: Delivery[]): Promise<void> {
    return this.intake.receive(deliveries);
  }

  @Post('api/v1/terminals/:terminal/events')
  @HttpCode(200)
  fromHttp(
    @Param('terminal') terminal: string,
    @Body() body: unknown,
    @Req() request: Request,
  ): Promise<Receipt> {
    requireJson(body);
    return this.intake.transact(terminal, (transaction) =>
      transaction.append(body, { sentBy: accessOf(request).name }),
    );
  }
}
