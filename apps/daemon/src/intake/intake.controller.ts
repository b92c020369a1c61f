import { Controller, UseFilters } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import { STREAMS } from '#contracts';
import { type Delivery, PASS_ERRORS_ON } from '#jetstream';
import { IntakeService } from './intake.service.js';

@Controller()
export class IntakeController {
  constructor(private readonly intake: IntakeService) {}

  @EventPattern<string>(STREAMS.in.subject)
  @UseFilters(PASS_ERRORS_ON)
  fromStream(@Payload() deliveries: Delivery[]): Promise<void> {
    return this.intake.receive(deliveries);
  }
}
