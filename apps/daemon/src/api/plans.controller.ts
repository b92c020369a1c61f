import { Controller, Get, Param, Query } from '@nestjs/common';
import { z } from 'zod';
import {
  type Diff,
  type Page,
  parseInput,
  type PlanVersion,
  type Scenario,
  timeSchema,
  type VersionSummary,
} from '#contracts';
import { explainChanges } from '#planning';
import { changesOf, effectiveEvents, listVersions, Store } from '#store';
import { pageOf, pageQuery, wholeNumber } from './paging.js';
import { PlansService } from './plans.service.js';

/** A + that was not escaped arrives as a space. */
const instant = z.preprocess(
  (text) => (typeof text === 'string' ? text.replace(/ (?=\d\d:\d\d$)/, '+') : text),
  timeSchema,
);
const planQuery = z.object({ at: instant.optional() });
const diffQuery = z.object({ from: wholeNumber(0).optional() });
const versionPath = z.object({ terminal: z.string(), version: wholeNumber(0) });

@Controller('api/v1/terminals/:terminal')
export class PlansController {
  constructor(
    private readonly store: Store,
    private readonly plans: PlansService,
  ) {}

  @Get('plan')
  current(@Param('terminal') terminal: string, @Query() query: unknown): Promise<PlanVersion> {
    const { at } = parseInput(planQuery, query);
    return at === undefined
      ? this.plans.version(terminal)
      : this.plans.inForceAt(terminal, new Date(at));
  }

  @Get('plans')
  async list(
    @Param('terminal') terminal: string,
    @Query() query: unknown,
  ): Promise<Page<VersionSummary>> {
    const { cursor, limit, order } = parseInput(pageQuery, query);
    const { id } = await this.plans.terminal(terminal);
    return pageOf(
      await listVersions(this.store.manager, id, { after: cursor, limit: limit + 1, order }),
      limit,
      ({ version }) => version,
    );
  }

  @Get('plans/:version')
  one(@Param() path: unknown): Promise<PlanVersion> {
    const { terminal, version } = parseInput(versionPath, path);
    return this.plans.version(terminal, version);
  }

  @Get('plans/:version/scenario')
  scenario(@Param() path: unknown): Promise<Scenario> {
    const { terminal, version } = parseInput(versionPath, path);
    return this.plans.scenario(terminal, version);
  }

  /** Version 0 is the empty plan. From one version to the next, the changes are those that were published. */
  @Get('plans/:version/diff')
  async diff(@Param() path: unknown, @Query() query: unknown): Promise<Diff> {
    const { terminal, version: to } = parseInput(versionPath, path);
    const { from = to - 1 } = parseInput(diffQuery, query);
    const { manager } = this.store;
    const after = await this.plans.row(terminal, to);
    if (from === to - 1)
      return {
        terminal,
        from,
        to,
        changes: (await changesOf(manager, terminal, to)).map(({ change }) => change),
      };
    const before = from === 0 ? undefined : await this.plans.row(terminal, from);
    const events = await effectiveEvents(
      manager,
      terminal,
      before?.throughEvent ?? 0,
      after.throughEvent,
    );
    const logged = events.flatMap((event) => event.logged ?? []);
    return { terminal, from, to, changes: explainChanges(before, after, logged) };
  }
}
