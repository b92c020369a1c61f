import { Controller, Headers, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import {
  type Diff,
  diffSchema,
  type Page,
  type PlanVersion,
  planVersionSchema,
  type Scenario,
  scenarioSchema,
  type VersionSummary,
  versionSummarySchema,
} from '#contracts';
import { listVersions, Store } from '#store';
import {
  instant,
  pageOf,
  type PageQuery,
  pageQuery,
  pageSchema,
  rangeOf,
  Route,
  TERMINAL_PATH,
  wholeNumber,
} from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { ChangeStreams, EVENT_STREAM, resumeAfter } from './change-streams.js';
import { EVERY_PLAN } from './channels.js';

const Version = () => Param('version', { schema: wholeNumber(0) });
const inForceAt = instant.optional().describe('Gives the plan that was in force then');
const fromVersion = wholeNumber(0)
  .optional()
  .describe('By default the version before; 0 is the empty plan');
const afterVersion = wholeNumber(0)
  .optional()
  .describe('The last version that you have. By default, the current one');

@Controller(TERMINAL_PATH)
export class PlansController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
    private readonly streams: ChangeStreams,
  ) {}

  @Route('get', 'plan', { role: 'reader', summary: 'The current plan', gives: planVersionSchema })
  getPlan(
    @Param('terminal') terminal: string,
    @Query('at', { schema: inForceAt }) at?: string,
  ): Promise<PlanVersion> {
    return at === undefined
      ? this.plans.version(terminal)
      : this.plans.inForceAt(terminal, new Date(at));
  }

  @Route('get', 'plans', {
    role: 'reader',
    summary: 'The versions',
    gives: pageSchema(versionSummarySchema),
  })
  async listVersions(
    @Param('terminal') terminal: string,
    @Query({ schema: pageQuery }) page: PageQuery,
  ): Promise<Page<VersionSummary>> {
    const { id } = await this.plans.terminal(terminal);
    const rows = await listVersions(this.store.manager, id, rangeOf(page));
    return pageOf(rows, page.limit, ({ version }) => version);
  }

  @Route('get', 'plans/:version', {
    role: 'reader',
    summary: 'One version',
    gives: planVersionSchema,
  })
  getVersion(
    @Param('terminal') terminal: string,
    @Version() version: number,
  ): Promise<PlanVersion> {
    return this.plans.version(terminal, version);
  }

  @Route('get', 'plans/:version/scenario', {
    role: 'reader',
    summary: "A version's exact input",
    gives: scenarioSchema,
  })
  getVersionScenario(
    @Param('terminal') terminal: string,
    @Version() version: number,
  ): Promise<Scenario> {
    return this.plans.scenario(terminal, version);
  }

  @Route('get', 'plans/:version/diff', {
    role: 'reader',
    summary: 'The changes between two versions',
    gives: diffSchema,
  })
  getDiff(
    @Param('terminal') terminal: string,
    @Version() version: number,
    @Query('from', { schema: fromVersion }) from?: number,
  ): Promise<Diff> {
    return this.plans.diff(terminal, from ?? version - 1, version);
  }

  @Route('get', 'changes', {
    role: 'reader',
    summary: 'Server-sent plan.changed events, whose id is the version; resume with Last-Event-ID',
    gives: EVENT_STREAM,
  })
  followChanges(
    @Param('terminal') terminal: string,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Query('after', { schema: afterVersion }) after: number | undefined,
    @Res() response: Response,
  ): Promise<void> {
    return this.streams.open(EVERY_PLAN, terminal, resumeAfter(lastEventId, after), response);
  }
}
