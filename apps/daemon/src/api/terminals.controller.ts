import {
  Controller,
  Get,
  Headers,
  NotFoundException,
  Param,
  Query,
  Req,
  Res,
} from '@nestjs/common';
import type { Request, Response } from 'express';
import { z } from 'zod';
import {
  type CallHistoryEntry,
  OUTCOMES,
  type Page,
  parseInput,
  type StoredEvent,
  terminalIdSchema,
  type TerminalStatus,
} from '#contracts';
import {
  describeEvent,
  listEvents,
  listTerminals,
  Store,
  terminalNow,
  type TerminalRow,
} from '#store';
import { accessOf } from '../access/index.js';
import { callHistory, historyQuery } from './call-history.js';
import { ChangeStreams } from './change-streams.js';
import { pageOf, pageQuery, wholeNumber } from './paging.js';
import { PlansService } from './plans.service.js';

const listQuery = pageQuery.extend({ cursor: terminalIdSchema.optional() });
const eventsQuery = pageQuery.extend({ outcome: z.enum(OUTCOMES).optional() });
const resumption = z.object({
  'Last-Event-ID': wholeNumber(0).optional(),
  after: wholeNumber(0).optional(),
});

@Controller('api/v1/terminals')
export class TerminalsController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
    private readonly streams: ChangeStreams,
  ) {}

  @Get()
  async list(@Query() query: unknown, @Req() request: Request): Promise<Page<TerminalStatus>> {
    const { cursor, limit } = parseInput(listQuery, query);
    const rows = await listTerminals(this.store.manager, {
      after: cursor,
      limit: limit + 1,
      only: accessOf(request).terminals,
    });
    return pageOf(rows.map(statusOf), limit, ({ id }) => id);
  }

  @Get(':terminal')
  async status(@Param('terminal') terminal: string): Promise<TerminalStatus> {
    return statusOf(await this.plans.terminal(terminal));
  }

  @Get(':terminal/events')
  async events(
    @Param('terminal') terminal: string,
    @Query() query: unknown,
  ): Promise<Page<StoredEvent>> {
    const { cursor, limit, order, outcome } = parseInput(eventsQuery, query);
    const { id } = await this.plans.terminal(terminal);
    const rows = await listEvents(
      this.store.manager,
      id,
      { after: cursor, limit: limit + 1, order },
      { outcome },
    );
    return pageOf(rows.map(describeEvent), limit, ({ sequence }) => sequence);
  }

  @Get(':terminal/calls/:call/history')
  async history(
    @Param('terminal') terminal: string,
    @Param('call') call: string,
    @Query() query: unknown,
  ): Promise<Page<CallHistoryEntry>> {
    const range = parseInput(historyQuery, query);
    const { id } = await this.plans.terminal(terminal);
    const page = await this.store.snapshot((manager) => callHistory(manager, id, call, range));
    if (page.items.length === 0 && !range.cursor)
      throw new NotFoundException(
        `No event of the terminal "${id}" names a call ${JSON.stringify(call)}.`,
      );
    return page;
  }

  @Get(':terminal/changes')
  changes(
    @Param('terminal') terminal: string,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Query('after') after: unknown,
    @Res() response: Response,
  ): Promise<void> {
    // A browser that reconnects repeats its first URL, so the header is the later word.
    const given = parseInput(resumption, { 'Last-Event-ID': lastEventId || undefined, after });
    return this.streams.open(terminal, given['Last-Event-ID'] ?? given.after, response);
  }
}

function statusOf(row: TerminalRow): TerminalStatus {
  const { id, settings, version, lastEvent, plannedThrough, heldEvents, rejectedEvents } = row;
  const { name, timeZone } = settings ?? {};
  return {
    id,
    name,
    timeZone,
    configured: settings !== null,
    now: terminalNow(row),
    version,
    lastEvent,
    plannedThrough,
    heldEvents,
    rejectedEvents,
  };
}
