import { Injectable } from '@nestjs/common';
import type { Receipt } from '#contracts';
import {
  appendApprovalMessage,
  type CurrentEvent,
  enqueue,
  findEvent,
  findVersion,
  isOutage,
  lastApprovalMessage,
  type Manager,
  notify,
  standingApprovals,
} from '#store';
import { PlansService } from '../plans/plans.service.js';
import { planApprovedMessage } from '../publishing/messages.js';
import { Log } from '../runtime/log.js';
import { describeApproval } from './describe-approval.js';

/** The terminal is locked meanwhile, and Postgres ends a writer that is idle for 20 s. */
const EXPLAIN_SECONDS = 10;

/** Tells subscribers of approved plans, in the commit that stores the approval, so none is lost. */
@Injectable()
export class ApprovalAnnouncer {
  constructor(
    private readonly plans: PlansService,
    private readonly log: Log,
  ) {}

  /**
   * Call it with the terminal's row locked, once the events are written. The last message always
   * names the approval that stands: one that comes late is not announced, and when the one that
   * stood is retracted, the one before it is announced again.
   */
  async announce(manager: Manager, terminal: string, taken: Receipt['items']): Promise<void> {
    const added = taken.filter(({ repeat }) => !repeat);
    if (!added.some(({ type }) => type === 'plan.approved' || type === 'event.retracted')) return;
    const standing = (await standingApprovals(manager, [terminal])).get(terminal);
    if (!standing) return;

    const overtaken = added.filter(
      ({ type, sequence }) => type === 'plan.approved' && sequence < standing.sequence,
    );
    for (const { sequence } of overtaken) {
      const event = (await findEvent(manager, terminal, sequence))!;
      if (['applied', 'superseded'].includes(event.outcome))
        await this.publish(manager, event, event);
    }

    if ((await lastApprovalMessage(manager, terminal))?.approval === standing.sequence) return;
    const approval = (await findEvent(manager, terminal, standing.sequence))!;
    const isNew = added.some(({ sequence }) => sequence === approval.sequence);
    const cause = isNew ? approval : await findEvent(manager, terminal, added.at(-1)!.sequence);
    await this.publish(manager, approval, cause!);
  }

  private async publish(manager: Manager, event: CurrentEvent, cause: CurrentEvent): Promise<void> {
    const { terminal } = event;
    const approval = describeApproval(event);
    const last = await lastApprovalMessage(manager, terminal);
    const before = last && (await findVersion(manager, terminal, last.version));
    const approved = (await findVersion(manager, terminal, approval.version))!;
    const changes = await this.plans
      .changesBetween(manager, before ?? undefined, approved, EXPLAIN_SECONDS)
      .catch((error: unknown) => {
        if (isOutage(error)) throw error;
        // It goes out as truncated. Failing here would hold up every event behind it.
        return void this.log.fault('explaining an approved plan', error, { terminal });
      });
    const previousVersion = last?.version ?? null;
    const message = planApprovedMessage(approved, { approval, cause, previousVersion, changes });
    await appendApprovalMessage(manager, {
      terminal,
      sequence: cause.sequence,
      approval: approval.sequence,
      version: approval.version,
      body: message.body,
    });
    await enqueue(manager, terminal, [message]);
    await notify(manager, terminal, ['outbox']);
  }
}
