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
import { listTerminals, Store, terminalNow, type TerminalRow } from '#store';
import { accessOf } from '../access/index.js';
import { CURSOR, pageOf, pageQuery, pageSchema, Route } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { Progress } from '../runtime/progress.js';

const listQuery = z.object({
  limit: pageQuery.shape.limit,
  cursor: terminalIdSchema.optional().describe(CURSOR),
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
    @Query({ schema: listQuery }) { cursor, limit }: z.output<typeof listQuery>,
    @Req() request: Request,
  ): Promise<Page<TerminalStatus>> {
    const rows = await listTerminals(this.store.manager, {
      after: cursor,
      limit: limit + 1,
      only: accessOf(request).terminals,
    });
    return pageOf(
      rows.map((row) => this.statusOf(row)),
      limit,
      ({ id }) => id,
    );
  }

  @Route('get', 'terminals/:terminal', {
    role: 'reader',
    summary: 'A terminal; it has caught up when plannedThrough equals lastEvent',
    gives: terminalStatusSchema,
  })
  async getTerminal(@Param('terminal') terminal: string): Promise<TerminalStatus> {
    return this.statusOf(await this.plans.terminal(terminal));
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

  private statusOf(row: TerminalRow): TerminalStatus {
    const { id, settings, version, lastEvent, plannedThrough, heldEvents, rejectedEvents } = row;
    const stalled = this.progress.stalls();
    return {
      id,
      name: settings?.name,
      timeZone: settings?.timeZone,
      configured: settings !== null,
      now: terminalNow(row),
      version,
      lastEvent,
      plannedThrough,
      heldEvents,
      rejectedEvents,
      ...(stalled.length > 0 && { stalled }),
    };
  }
}
