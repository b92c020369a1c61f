import { Body, Controller, Param, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import {
  type Alternatives,
  alternativesSchema,
  type Scenario,
  scenarioSchema,
  unparsedEventSchema,
  type WhatIf,
  whatIfSchema,
} from '#contracts';
import { Route, TERMINAL_PATH } from '../http/index.js';
import { parseBatch } from '../intake/parse-batch.js';
import { PlansService } from '../plans/plans.service.js';
import { Previews } from './previews.js';

const whatIfBody = z.object({ events: z.array(unparsedEventSchema) });
const alternativesBody = z
  .strictObject({
    count: z.int().min(1).max(20).optional(),
    timeLimitSeconds: z.number().positive().max(30).optional(),
  })
  .nullable()
  .optional();

@Controller(TERMINAL_PATH)
export class PreviewsController {
  constructor(
    private readonly plans: PlansService,
    private readonly previews: Previews,
  ) {}

  @Route('get', 'scenario', {
    role: 'reader',
    summary: 'The scenario of the facts as they stand',
    gives: scenarioSchema,
  })
  async getScenario(@Param('terminal') terminal: string): Promise<Scenario> {
    return this.previews.scenario((await this.plans.terminal(terminal)).id);
  }

  @Route('post', 'what-if', {
    role: 'reader',
    summary: 'The plan that events would cause; nothing is stored',
    gives: whatIfSchema,
  })
  async whatIf(
    @Param('terminal') terminal: string,
    @Body({ schema: whatIfBody }) body: z.output<typeof whatIfBody>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<WhatIf> {
    const cut = cutOnHangUp(response);
    const events = await parseBatch(body.events, (index) => `events[${index}]`);
    return this.previews.whatIf((await this.plans.terminal(terminal)).id, events, cut);
  }

  @Route('post', 'alternatives', {
    role: 'reader',
    summary: 'Plans that trade cost against calls changed and the last departure',
    gives: alternativesSchema,
  })
  async findAlternatives(
    @Param('terminal') terminal: string,
    @Body({ schema: alternativesBody }) wishes: z.output<typeof alternativesBody>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Alternatives> {
    const cut = cutOnHangUp(response);
    return this.previews.alternatives((await this.plans.terminal(terminal)).id, wishes ?? {}, cut);
  }
}

/** A planner who drags a vessel on drops the last preview, and its search should not hold up the next. */
function cutOnHangUp(response: Response): AbortController {
  const cut = new AbortController();
  response.once('close', () => cut.abort());
  return cut;
}
