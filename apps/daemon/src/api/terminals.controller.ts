import { Controller, Header, Param, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import { z } from 'zod';
import {
  type Access,
  accessSchema,
  type Page,
  type Terminal,
  terminalIdSchema,
  terminalSchema,
  type TerminalStatus,
  terminalStatusSchema,
} from '#contracts';
import { listTerminals, standingApprovals, Store, terminalNow, type TerminalRow } from '#store';
import { accessOf } from '../access/index.js';
import { CURSOR, flag, pageOf, pageQuery, pageSchema, Route } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { Progress } from '../runtime/progress.js';

const listQuery = z.object({
  limit: pageQuery.shape.limit,
  cursor: terminalIdSchema.optional().describe(CURSOR),
  retired: flag.describe('Lists retired terminals too'),
});

@Controller('api/v1')
export class TerminalsController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
    private readonly progress: Progress,
  ) {}

  @Route('get', 'terminals', {
    role: 'reader',
    filtersTerminals: true,
    summary: 'The terminals',
    gives: pageSchema(terminalStatusSchema),
  })
  async listTerminals(
    @Query({ schema: listQuery }) { cursor, limit, retired }: z.output<typeof listQuery>,
    @Req() request: Request,
  ): Promise<Page<TerminalStatus>> {
    const only = accessOf(request).terminals;
    const rows = await listTerminals(this.store.manager, { after: cursor, only });
    const listed = rows.filter(({ settings }) => retired || !settings?.retired);
    const { items, next } = pageOf(listed, limit, ({ id }) => id);
    return { items: await this.statusesOf(items), next };
  }

  @Route('get', 'terminals/:terminal', {
    role: 'reader',
    summary: 'A terminal; it has caught up when plannedThrough equals lastEvent',
    gives: terminalStatusSchema,
  })
  async getTerminal(@Param('terminal') terminal: string): Promise<TerminalStatus> {
    const [status] = await this.statusesOf([await this.plans.terminal(terminal)]);
    return status;
  }

  @Route('get', 'terminals/:terminal/settings', {
    role: 'reader',
    summary: 'The terminal as last configured, with the latest tide table',
    gives: terminalSchema,
  })
  getSettings(@Param('terminal') terminal: string): Promise<Terminal> {
    return this.plans.settings(terminal);
  }

  @Route('get', 'access', {
    role: 'reader',
    filtersTerminals: true,
    summary: 'What the token may do',
    gives: accessSchema,
  })
  @Header('Cache-Control', 'no-store')
  getAccess(@Req() request: Request): Access {
    return accessOf(request);
  }

  private async statusesOf(rows: TerminalRow[]): Promise<TerminalStatus[]> {
    const approvals = await standingApprovals(
      this.store.manager,
      rows.map(({ id }) => id),
    );
    const stalls = this.progress.stalls();
    return rows.map((row) => ({
      ...statusOf(row),
      approvedVersion: approvals.get(row.id)?.data.version,
      stalled: stalls.length > 0 ? stalls : undefined,
    }));
  }
}

function statusOf(row: TerminalRow): TerminalStatus {
  const { id, settings, version, lastEvent, plannedThrough, heldEvents, rejectedEvents } = row;
  const { cannotPlan, suggestion, conflicts } = row;
  return {
    id,
    name: settings?.name,
    timeZone: settings?.timeZone,
    // A terminal can be retired without ever having been configured.
    configured: settings?.timeZone !== undefined,
    now: terminalNow(row),
    version,
    lastEvent,
    plannedThrough,
    heldEvents,
    rejectedEvents,
    conflicts: conflicts ?? undefined,
    retired: settings?.retired || undefined,
    suggestion: suggestion ?? undefined,
    cannotPlan: cannotPlan
      ? { reason: cannotPlan.reason, since: cannotPlan.since, retryAt: cannotPlan.retryAt }
      : undefined,
  };
}
