import { Body, Controller, Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import { type Alternatives, parseInput, type Scenario, type WhatIf } from '#contracts';
import { parseBatch } from '../intake/parse-batch.js';
import { Previews } from '../replanning/previews.js';
import { requireJson } from './json-body.js';
import { PlansService } from './plans.service.js';

const whatIfBody = z.object({ events: z.array(z.unknown()) });
const alternativesBody = z.strictObject({
  count: z.int().min(1).max(20).optional(),
  timeLimitSeconds: z.number().positive().max(30).optional(),
});

@Controller('api/v1/terminals/:terminal')
export class PreviewsController {
  constructor(
    private readonly plans: PlansService,
    private readonly previews: Previews,
  ) {}

  @Get('scenario')
  async scenario(@Param('terminal') terminal: string): Promise<Scenario> {
    return this.previews.scenario((await this.plans.terminal(terminal)).id);
  }

  @Post('what-if')
  @HttpCode(200)
  async whatIf(
    @Param('terminal') terminal: string,
    @Body() body: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<WhatIf> {
    requireJson(body);
    const cut = cutOnHangUp(response);
    const events = await parseBatch(
      parseInput(whatIfBody, body).events,
      (index) => `events[${index}]`,
    );
    return this.previews.whatIf((await this.plans.terminal(terminal)).id, events, cut);
  }

  @Post('alternatives')
  @HttpCode(200)
  async alternatives(
    @Param('terminal') terminal: string,
    @Body() body: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<Alternatives> {
    const cut = cutOnHangUp(response);
    const wishes = parseInput(alternativesBody, body ?? {});
    return this.previews.alternatives((await this.plans.terminal(terminal)).id, wishes, cut);
  }
}

/** A planner who drags a vessel on drops the last preview, and its search should not hold up the next. */
function cutOnHangUp(response: Response): AbortController {
  const cut = new AbortController();
  response.once('close', () => cut.abort());
  return cut;
}
