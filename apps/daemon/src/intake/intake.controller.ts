import { Controller } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { STREAMS } from '#contracts';
import type { Delivery } from '#jetstream';
import { IntakeService } from './intake.service.js';

@Controller()
export class IntakeController {
  constructor(private readonly intake: IntakeService) {}

  @EventPattern<string>(STREAMS.in.subject)
  fromStream(@Payload() deliveries: Delivery[]): Promise<void> {
    return this.intake.receive(deliveries);
  }
}
