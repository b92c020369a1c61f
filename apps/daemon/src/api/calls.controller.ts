import { Controller, NotFoundException, Param, Query } from '@nestjs/common';
import { z } from 'zod';
import {
  type CallHistoryEntry,
  callHistoryEntrySchema,
  type CallRecord,
  callRecordSchema,
  type Page,
  quote,
} from '#contracts';
import { subjectOfCall } from '#planning';
import { factSource, liveFacts, Store } from '#store';
import { CURSOR, pageOf, pageQuery, pageSchema, Route, TERMINAL_PATH } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { callHistory, historyQuery } from './call-history.js';
import { callRecordsOf } from './call-records.js';

const listQuery = z.object({
  limit: pageQuery.shape.limit,
  cursor: z.string().default('').describe(CURSOR),
});

@Controller(`${TERMINAL_PATH}/calls`)
export class CallsController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
  ) {}

  @Route('get', '', {
    role: 'reader',
    summary: 'The calls that have not sailed and are not cancelled, by id',
    gives: pageSchema(callRecordSchema),
  })
  async listCalls(
    @Param('terminal') terminal: string,
    @Query({ schema: listQuery }) { cursor, limit }: z.output<typeof listQuery>,
  ): Promise<Page<CallRecord>> {
    const { id } = await this.plans.terminal(terminal);
    const records = callRecordsOf(await liveFacts(this.store.manager, id))
      .filter(({ status }) => status !== 'departed' && status !== 'cancelled')
      .filter(({ call }) => call.id > cursor)
      .sort((a, b) => (a.call.id < b.call.id ? -1 : 1));
    return pageOf(records, limit, ({ call }) => call.id);
  }

  @Route('get', ':call', {
    role: 'reader',
    summary: "A call's schedule as it stands, and how far its visit has come",
    gives: callRecordSchema,
  })
  async getCall(
    @Param('terminal') terminal: string,
    @Param('call') call: string,
  ): Promise<CallRecord> {
    const { id } = await this.plans.terminal(terminal);
    const facts = await factSource(this.store.manager, id).facts(['terminal', subjectOfCall(call)]);
    const [record] = callRecordsOf(facts);
    if (!record)
      throw new NotFoundException(`No call ${quote(call)} is announced at the terminal "${id}".`);
    return record;
  }

  @Route('get', ':call/history', {
    role: 'reader',
    summary: 'Each event and change of one call',
    gives: pageSchema(callHistoryEntrySchema),
  })
  async getCallHistory(
    @Param('terminal') terminal: string,
    @Param('call') call: string,
    @Query({ schema: historyQuery }) range: z.output<typeof historyQuery>,
  ): Promise<Page<CallHistoryEntry>> {
    const { id } = await this.plans.terminal(terminal);
    const page = await this.store.snapshot((manager) => callHistory(manager, id, call, range));
    if (page.items.length === 0 && !range.cursor)
      throw new NotFoundException(
        `No event of the terminal "${id}" names a call ${JSON.stringify(call)}.`,
      );
    return page;
  }
}
