import { pipeline } from 'node:stream/promises';
import { Controller, NotFoundException, Param, Query, Res } from '@nestjs/common';
import type { Response } from 'express';
import { z } from 'zod';
import { loadFormats } from '#formats';
import { chartSvg, subjectOfCall } from '#planning';
import { factSource, Store } from '#store';
import { Route, TERMINAL_PATH, wholeNumber } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { knownCalls } from './known-calls.js';

const FILES = ['plan.csv', 'plan.xlsx', 'history.csv', 'history.xlsx', 'chart.svg'];
const querySchema = z.object({
  version: wholeNumber(1).optional().describe('By default the current one'),
});
/** Not an enum, since another name is a 404. */
const fileName = z.string().meta({ enum: FILES });
const download = z.file();

@Controller(`${TERMINAL_PATH}/exports`)
export class ExportsController {
  constructor(
    private readonly plans: PlansService,
    private readonly store: Store,
  ) {}

  @Route('get', ':file', {
    role: 'reader',
    summary: 'Download the plan, the chart or the history',
    gives: {
      'text/csv': download,
      'image/svg+xml': download,
      'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': download,
    },
  })
  async exportFile(
    @Param('terminal') terminal: string,
    @Param('file', { schema: fileName }) file: string,
    @Query({ schema: querySchema }) query: z.output<typeof querySchema>,
    @Res() response: Response,
  ): Promise<void> {
    if (!FILES.includes(file))
      throw new NotFoundException(
        `There is no export ${JSON.stringify(file)}. There are ${FILES.join(', ')}.`,
      );
    const plan = await this.plans.version(terminal, query.version);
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
