import { Injectable } from '@nestjs/common';
import type { Scenario } from '#contracts';
import { type ExportRequest, loadFormats } from '#formats';
import { parseShiftStarts, subjectOfCall } from '#planning';
import { factSource, Store } from '#store';
import type { PeriodQuery } from '../http/index.js';
import { PerformanceService } from '../plans/performance.service.js';
import { PlansService } from '../plans/plans.service.js';
import { Workers } from '../workers/workers.js';
import type * as exportJobs from './export-jobs.js';
import { knownCalls } from './known-calls.js';

export interface ExportQuery extends PeriodQuery {
  version?: number;
  shifts?: string;
}

export interface Download {
  name: string;
  content: AsyncIterable<Uint8Array> | Uint8Array[];
}

@Injectable()
export class ExportsService {
  constructor(
    private readonly plans: PlansService,
    private readonly performance: PerformanceService,
    private readonly store: Store,
    private readonly workers: Workers,
  ) {}

  /** `file` is a subject and a format, such as `plan.xlsx`. */
  async download(terminalId: string, file: string, query: ExportQuery): Promise<Download> {
    const [subject, format] = file.split('.');
    const jobs = this.workers.of<typeof exportJobs>(new URL('./export-jobs.js', import.meta.url), {
      lane: `export ${terminalId}`,
    });
    const rendered = async (request: ExportRequest) => [await jobs.render(request, format)];

    if (subject === 'report') {
      const { timeZone } = await this.plans.settings(terminalId);
      const performance = await this.performance.report(terminalId, query);
      const name = `${terminalId}-report-${performance.until.slice(0, 10)}.${format}`;
      return { name, content: await rendered({ subject, performance, timeZone }) };
    }

    const plan = await this.plans.version(terminalId, query.version);
    const scenario = await this.plans.scenario(terminalId, plan.version);
    const name = `${terminalId}-${subject}-v${plan.version}.${format}`;
    if (subject === 'chart') {
      const title = `${scenario.terminal.name ?? terminalId}, version ${plan.version}`;
      return { name, content: await rendered({ subject, scenario, plan, title }) };
    }
    if (subject === 'cranes') {
      const shiftStarts = query.shifts === undefined ? undefined : parseShiftStarts(query.shifts);
      return { name, content: await rendered({ subject, scenario, plan, shiftStarts }) };
    }
    if (subject === 'plan') {
      const totalWork = await this.totalWorkOfBerthed(terminalId, scenario);
      return { name, content: await rendered({ subject, scenario, plan, totalWork }) };
    }
    // A history has no bound, so it is written as it is read, a few rows at each turn of the loop.
    const { historyReport, writeReport } = await loadFormats();
    const versions = this.plans.everyVersion(terminalId);
    const history = historyReport(versions, scenario.terminal.timeZone, plan.version);
    return { name, content: writeReport(history, format) };
  }

  private async totalWorkOfBerthed(terminalId: string, { calls }: Scenario) {
    const subjects = calls.filter(({ berthed }) => berthed).map(({ id }) => subjectOfCall(id));
    const known = knownCalls(await factSource(this.store.manager, terminalId).facts(subjects));
    return new Map([...known].map(([id, { schedule }]) => [id, schedule.work]));
  }
}
