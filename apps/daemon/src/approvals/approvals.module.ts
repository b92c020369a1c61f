import { Module } from '@nestjs/common';
import { PlansModule } from '../plans/plans.module.js';
import { ApprovalAnnouncer } from './approval-announcer.js';

@Module({ imports: [PlansModule], providers: [ApprovalAnnouncer], exports: [ApprovalAnnouncer] })
export class ApprovalsModule {}
