import { randomUUID } from 'node:crypto';
import { Body, Controller, Param, Query, Req, Res, UseFilters } from '@nestjs/common';
import { EventPattern, Payload } from '@nestjs/microservices';
import type { Request, Response } from 'express';
import { z } from 'zod';
import { InputError, parseInput, STREAMS, timeSchema, unwrapEvent } from '#contracts';
import { decodeText, type Feedback, loadFormats, type PortCallReply } from '#formats';
import { type Delivery, PASS_ERRORS_ON } from '#jetstream';
import { Store } from '#store';
import { accessOf } from '../access/index.js';
import { pageOf, pageQuery, Route, TERMINAL_PATH } from '../http/index.js';
import { IntakeService } from '../intake/intake.service.js';
import { PlansService } from '../plans/plans.service.js';
import { DcsaTables } from './dcsa-tables.js';
import { FeedbackFilter } from './port-call-http.js';
import { PortCallIntake } from './port-call-intake.js';

const ROUTE = `${TERMINAL_PATH}/dcsa/events`;

const portCallBody = z
  .unknown()
  .meta({ type: 'object', description: 'A DCSA Port Call 2.0.0 body' });
/** The other fields are the standard's filters, which are loaded with the formats. */
const sentQuery = z.looseObject({
  ...pageQuery.omit({ order: true }).shape,
  eventTimestampMin: timeSchema.optional(),
  eventTimestampMax: timeSchema.optional(),
});

@Controller()
export class DcsaController {
  constructor(
    private readonly intake: IntakeService,
    private readonly plans: PlansService,
    private readonly store: Store,
  ) {}

  /**
   * There is nobody to answer, so a message with errors is stored and announced as rejected. Its
   * good events are still taken.
   */
  @EventPattern<string>(STREAMS.dcsaIn.subject)
  @UseFilters(PASS_ERRORS_ON)
  fromStream(@Payload() all: Delivery[]): Promise<void> {
    return this.intake.receive(all, async (transaction, deliveries) => {
      for (const delivery of deliveries) {
        const { subject, sequence, storedAtMs, body } = delivery;
        const intake = new PortCallIntake(transaction, subject.split('.').at(-1)!);
        const origin = {
          key: `${subject} ${sequence} ${storedAtMs}`,
          receivedAtMs: Math.min(storedAtMs, Date.now()),
        };
        try {
          const { feedback } = await intake.take(
            unwrapEvent(JSON.parse(decodeText(body, 'utf-8'))),
            origin,
          );
          const errors = feedback.filter(({ severity }) => severity === 'ERROR');
          if (errors.length > 0)
            await transaction.reject(
              delivery,
              errors.map(({ propertyPath, message }) => `${propertyPath}: ${message}`).join('\n'),
            );
        } catch (error) {
          if (!(error instanceof InputError || error instanceof SyntaxError)) throw error;
          await transaction.reject(delivery, `this is not a Port Call message: ${error.message}`);
        }
      }
    });
  }

  @Route('post', ROUTE, {
    role: 'planner',
    summary: "Take a carrier's Port Call events",
    gives: portCallBody,
  })
  @UseFilters(FeedbackFilter)
  async sendPortCallEvents(
    @Param('terminal') terminal: string,
    @Body({ schema: portCallBody }) body: unknown,
    @Req() request: Request,
    @Res({ passthrough: true }) response: Response,
  ): Promise<{ feedbackElements: Feedback[] }> {
    const origin = { key: randomUUID(), receivedAtMs: Date.now(), sentBy: accessOf(request).name };
    const { feedback, isAllRefused } = await this.intake.transact(terminal, (transaction) =>
      new PortCallIntake(transaction, terminal).take(body, origin),
    );
    if (isAllRefused) response.status(400);
    return { feedbackElements: feedback };
  }

  @Route('get', ROUTE, {
    role: 'reader',
    summary: 'The berth times that the terminal requests',
    gives: portCallBody,
  })
  @UseFilters(FeedbackFilter)
  async listPortCallEvents(
    @Param('terminal') terminal: string,
    @Query({ schema: sentQuery }) query: z.output<typeof sentQuery>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<{ events: PortCallReply[] }> {
    const { REPLY_FILTERS } = await loadFormats();
    const text = z
      .string()
      .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must hold no control characters')
      .optional();
    const { limit, cursor = 0, eventTimestampMin: from, eventTimestampMax: until, ...rest } = query;
    const known = Object.fromEntries(Object.keys(REPLY_FILTERS).map((name) => [name, text]));
    const filters = parseInput(z.strictObject(known), rest) as Record<string, string>;
    const { id } = await this.plans.terminal(terminal);
    const rows = await new DcsaTables(this.store.manager, id).sent({
      filters,
      from,
      until,
      after: cursor,
      limit: limit + 1,
    });
    const { items, next } = pageOf(rows, limit, ({ position }) => position);
    if (next !== null) response.set('Next-Page-Cursor', next);
    return { events: items.map(({ event }) => event) };
  }
}
