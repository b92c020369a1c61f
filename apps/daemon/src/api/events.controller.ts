import { Body, Controller, Param, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import { z } from 'zod';
import {
  OUTCOMES,
  type Page,
  type Receipt,
  receiptSchema,
  type StoredEvent,
  storedEventSchema,
  type Undo,
  undoSchema,
  unparsedEventSchema,
} from '#contracts';
import { describeEvent, listEvents, Store } from '#store';
import { accessOf } from '../access/index.js';
import {
  flag,
  pageOf,
  pageQuery,
  pageSchema,
  rangeOf,
  Route,
  TERMINAL_PATH,
  wholeNumber,
} from '../http/index.js';
import { decodeCloudEvents } from '../intake/cloud-event.js';
import { IntakeService } from '../intake/intake.service.js';
import { PlansService } from '../plans/plans.service.js';
import { prepareUndo } from './undo.js';

const eventsBody = z.union([unparsedEventSchema, z.array(unparsedEventSchema)]);
const eventsQuery = pageQuery.extend({
  outcome: z.enum(OUTCOMES).optional().describe('Only events with this outcome'),
});
const undoQuery = z.object({
  wholeBatch: flag.describe('Also what was sent together with it, such as the rest of an import'),
});

@Controller(`${TERMINAL_PATH}/events`)
export class EventsController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
    private readonly intake: IntakeService,
  ) {}

  @Route('post', '', {
    role: 'planner',
    summary: 'Store one event, or a list that is taken whole or not at all',
    gives: receiptSchema,
  })
  sendEvents(
    @Param('terminal') terminal: string,
    @Body({ schema: eventsBody }) body: unknown,
    @Req() request: Request,
  ): Promise<Receipt> {
    const events = decodeCloudEvents(request.headers, body);
    const sentBy = accessOf(request).name;
    return this.intake.transact(terminal, (transaction) => transaction.append(events, { sentBy }));
  }

  @Route('get', '', {
    role: 'reader',
    summary: 'The event log',
    gives: pageSchema(storedEventSchema),
  })
  async listEvents(
    @Param('terminal') terminal: string,
    @Query({ schema: eventsQuery }) query: z.output<typeof eventsQuery>,
  ): Promise<Page<StoredEvent>> {
    const { id } = await this.plans.terminal(terminal);
    const { outcome, limit } = query;
    const rows = await listEvents(this.store.manager, id, rangeOf(query), { outcome });
    return pageOf(rows.map(describeEvent), limit, ({ sequence }) => sequence);
  }

  @Route('get', ':sequence/undo', {
    role: 'reader',
    summary: 'The events that would undo an event. Nothing is stored until you send them',
    gives: undoSchema,
  })
  async prepareUndo(
    @Param('terminal') terminal: string,
    @Param('sequence', { schema: wholeNumber(1) }) sequence: number,
    @Query({ schema: undoQuery }) { wholeBatch = false }: z.output<typeof undoQuery>,
  ): Promise<Undo> {
    const { id } = await this.plans.terminal(terminal);
    return this.store.snapshot((manager) => prepareUndo(manager, id, sequence, wholeBatch));
  }
}
