import { pipeline } from 'node:stream/promises';
import { Controller, Get, NotFoundException, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import { parseInput } from '#contracts';
import { loadFormats } from '#formats';
import { chartSvg, subjectOfCall } from '#planning';
import { factSource, Store } from '#store';
import { wholeNumber } from '../api/paging.js';
import { PlansService } from '../api/plans.service.js';
import { knownCalls } from './known-calls.js';

const FILES = ['plan.csv', 'plan.xlsx', 'history.csv', 'history.xlsx', 'chart.svg'];
const querySchema = z.object({ version: wholeNumber(1).optional() });

@Controller('api/v1/terminals/:terminal/exports')
export class ExportsController {
  constructor(
    private readonly plans: PlansService,
    private readonly store: Store,
  ) {}

  @Get(':file')
  async download(
    @Param('terminal') terminal: string,
    @Param('file') file: string,
    @Query() query: unknown,
    @Res() response: Response,
  ): Promise<void> {
    if (!FILES.includes(file))
      throw new NotFoundException(
        `There is no export ${JSON.stringify(file)}. There are ${FILES.join(', ')}.`,
      );
    const plan = await this.plans.version(terminal, parseInput(querySchema, query).version);
    const scenario = await this.plans.scenario(terminal, plan.version);
    const [subject, extension] = file.split('.');
    const attach = () =>
      response.attachment(`${terminal}-${subject}-v${plan.version}.${extension}`);
    if (subject === 'chart') {
      const svg = chartSvg(scenario, plan, {
        title: `${scenario.terminal.name ?? terminal}, version ${plan.version}`,
      });
      return void attach().send(svg);
    }

    const { historyReport, planReport, writeCsv, writeXlsx } = await loadFormats();
    const berthed = scenario.calls
      .filter((call) => call.berthed)
      .map(({ id }) => subjectOfCall(id));
    const totalWork = [
      ...knownCalls(await factSource(this.store.manager, terminal).facts(berthed)),
    ].map(([id, { schedule }]) => [id, schedule.work] as const);
    const report =
      subject === 'plan'
        ? planReport(scenario, plan, new Map(totalWork))
        : historyReport(
            this.plans.everyVersion(terminal),
            scenario.terminal.timeZone,
            plan.version,
          );
    await pipeline((extension === 'csv' ? writeCsv : writeXlsx)(report), attach()).catch(
      (error: NodeJS.ErrnoException) => {
        // A reader who leaves is no fault of ours.
        if (error.code !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
      },
    );
  }
}
