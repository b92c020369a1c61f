import { Controller, Headers, NotFoundException, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import {
  type Approval,
  approvalSchema,
  type ApprovedPlan,
  approvedPlanSchema,
  type Diff,
  diffSchema,
  type Page,
} from '#contracts';
import { APPROVAL_SUBJECT } from '#planning';
import { findEvent, listEvents, standingApprovals, Store } from '#store';
import { describeApproval } from '../approvals/describe-approval.js';
import {
  pageOf,
  type PageQuery,
  pageQuery,
  pageSchema,
  rangeOf,
  Route,
  TERMINAL_PATH,
  wholeNumber,
} from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { ChangeStreams, EVENT_STREAM, resumeAfter } from './change-streams.js';
import { APPROVED_PLANS } from './channels.js';

const afterEvent = wholeNumber(0)
  .optional()
  .describe("The sequence of the last message that you have. By default, the log's last event");

@Controller(TERMINAL_PATH)
export class ApprovalsController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
    private readonly streams: ChangeStreams,
  ) {}

  @Route('get', 'approved', {
    role: 'reader',
    summary: 'The version that was last approved',
    gives: approvedPlanSchema,
  })
  async getApproved(@Param('terminal') terminal: string): Promise<ApprovedPlan> {
    const standing = await this.standing(terminal);
    if (!standing)
      throw new NotFoundException(
        `No plan of the terminal "${terminal}" is approved. Send a plan.approved event.`,
      );
    const event = await findEvent(this.store.manager, terminal, standing.sequence);
    const plan = await this.plans.version(terminal, standing.data.version);
    return { ...plan, approval: describeApproval(event!) };
  }

  @Route('get', 'approved/diff', {
    role: 'reader',
    summary: 'How the current plan differs from the approved one, or from none',
    gives: diffSchema,
  })
  async getDiffFromApproved(@Param('terminal') terminal: string): Promise<Diff> {
    const standing = await this.standing(terminal);
    return this.plans.diff(terminal, standing?.data.version ?? 0);
  }

  @Route('get', 'approved/changes', {
    role: 'reader',
    summary: 'Server-sent plan.approved events; resume with Last-Event-ID',
    gives: EVENT_STREAM,
  })
  followApproved(
    @Param('terminal') terminal: string,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Query('after', { schema: afterEvent }) after: number | undefined,
    @Res() response: Response,
  ): Promise<void> {
    return this.streams.open(APPROVED_PLANS, terminal, resumeAfter(lastEventId, after), response);
  }

  @Route('get', 'approvals', {
    role: 'reader',
    summary: 'Who approved which version, and when',
    gives: pageSchema(approvalSchema),
  })
  async listApprovals(
    @Param('terminal') terminal: string,
    @Query({ schema: pageQuery }) page: PageQuery,
  ): Promise<Page<Approval>> {
    const { id } = await this.plans.terminal(terminal);
    const only = { subject: APPROVAL_SUBJECT };
    const events = await listEvents(this.store.manager, id, rangeOf(page), only);
    return pageOf(events.map(describeApproval), page.limit, ({ sequence }) => sequence);
  }

  private async standing(terminal: string) {
    const { id } = await this.plans.terminal(terminal);
    return (await standingApprovals(this.store.manager, [id])).get(id);
  }
}
