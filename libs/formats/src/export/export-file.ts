import { buffer } from 'node:stream/consumers';
import type { PerformanceReport, Plan, Scenario, Work } from '#contracts';
import { chartSvg } from '#planning';
import { craneReport } from './crane-report.js';
import { performanceReport } from './performance-report.js';
import { planReport } from './plan-report.js';
import type { Report } from './report.js';
import { writeCsv } from './write-csv.js';
import { writeXlsx } from './write-xlsx.js';

interface Planned {
  scenario: Scenario;
  plan: Plan;
}

/** Plain data, so that another thread can be given it. */
export type ExportRequest =
  | ({ subject: 'chart'; title?: string } & Planned)
  | ({ subject: 'plan'; totalWork?: Map<string, Work> } & Planned)
  | ({ subject: 'cranes'; shiftStarts?: string[] } & Planned)
  | { subject: 'report'; performance: PerformanceReport; timeZone: string };

export const writeReport = (report: Report, format: string) =>
  format === 'xlsx' ? writeXlsx(report) : writeCsv(report);

/** The bytes of an export. The chart is SVG, and the rest are `csv` or `xlsx`. */
export async function exportFile(request: ExportRequest, format: string): Promise<Uint8Array> {
  const written = (report: Report) => buffer(writeReport(report, format));
  if (request.subject === 'report')
    return written(performanceReport(request.performance, request.timeZone));
  const { scenario, plan } = request;
  if (request.subject === 'plan') return written(planReport(scenario, plan, request.totalWork));
  if (request.subject === 'cranes')
    return written(craneReport(scenario, plan, request.shiftStarts));
  return Buffer.from(chartSvg(scenario, plan, { title: request.title }));
}
