import { Body, Controller, NotFoundException, Param, Res } from '@nestjs/common';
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
  type Why,
  whySchema,
} from '#contracts';
import { Route, TERMINAL_PATH } from '../http/index.js';
import { parseBatch } from '../intake/parse-batch.js';
import { PlansService } from '../plans/plans.service.js';
import { Previews } from './previews.js';
import { Suggestions } from './suggestions.js';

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
    private readonly suggestions: Suggestions,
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

  @Route('get', 'suggestion', {
    role: 'reader',
    summary: 'A better plan that the background run has found for the current version',
    gives: whatIfSchema,
  })
  async getSuggestion(@Param('terminal') terminal: string): Promise<WhatIf> {
    const { id, suggestion } = await this.plans.terminal(terminal);
    const found = suggestion && (await this.suggestions.find(id));
    if (!found) throw new NotFoundException('No better plan than the current version is known.');
    return found;
  }

  @Route('get', 'calls/:call/why', {
    role: 'reader',
    summary: 'What holds a call back, and what berthing it sooner would cost the others',
    gives: whySchema,
  })
  async getWhy(
    @Param('terminal') terminal: string,
    @Param('call') call: string,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Why> {
    const cut = cutOnHangUp(response);
    return this.previews.why((await this.plans.terminal(terminal)).id, call, cut);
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

/**
 * A planner who drags a vessel on drops the last preview, and its search should not hold up the
 * next.
 */
function cutOnHangUp(response: Response): AbortController {
  const cut = new AbortController();
  response.once('close', () => cut.abort());
  return cut;
}
