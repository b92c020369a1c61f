import { Global, Module } from '@nestjs/common';
import { IntakeController } from './intake.controller.js';
import { IntakeService } from './intake.service.js';

@Global()
@Module({ controllers: [IntakeController], providers: [IntakeService], exports: [IntakeService] })
export class IntakeModule {}
