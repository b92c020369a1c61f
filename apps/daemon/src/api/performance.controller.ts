import { Controller, Param, Query } from '@nestjs/common';
import {
  type Page,
  type PerformanceReport,
  performanceSchema,
  type SailedStay,
  sailedStaySchema,
} from '#contracts';
import { pageSchema, type PeriodQuery, periodQuery, Route, TERMINAL_PATH } from '../http/index.js';
import { PerformanceService } from '../plans/performance.service.js';

@Controller(TERMINAL_PATH)
export class PerformanceController {
  constructor(private readonly performance: PerformanceService) {}

  @Route('get', 'stays', {
    role: 'reader',
    summary: 'Where and when the vessels lay that have sailed, as one page',
    gives: pageSchema(sailedStaySchema),
  })
  async listStays(
    @Param('terminal') terminal: string,
    @Query({ schema: periodQuery }) period: PeriodQuery,
  ): Promise<Page<SailedStay>> {
    return { items: await this.performance.stays(terminal, period), next: null };
  }

  @Route('get', 'performance', {
    role: 'reader',
    summary: 'Planned against actual, for the calls that sailed in a period',
    gives: performanceSchema,
  })
  getPerformance(
    @Param('terminal') terminal: string,
    @Query({ schema: periodQuery }) period: PeriodQuery,
  ): Promise<PerformanceReport> {
    return this.performance.report(terminal, period);
  }
}
