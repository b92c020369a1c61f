import type { CallPerformance, PerformanceFigures, PerformanceReport } from '#contracts';
import { type Report, type ReportColumn, reportOf, timeColumn, twoDecimals } from './report.js';

/** A call is a group of one, so its figures go in the same columns as those of a service. */
interface Line {
  kind: 'Total' | 'Service' | 'Call';
  service?: string;
  figures: PerformanceFigures;
  call?: CallPerformance;
}

const figure = (
  header: string,
  name: keyof PerformanceFigures,
  factor = 1,
): ReportColumn<Line> => ({
  header,
  value: ({ figures }) => twoDecimals(figures[name] === null ? null : figures[name] * factor),
});

const COLUMNS: ReportColumn<Line>[] = [
  { header: 'Row', value: ({ kind }) => kind },
  { header: 'Service', width: 14, value: ({ service }) => service },
  { header: 'Call', width: 16, value: ({ call }) => call?.call },
  { header: 'Vessel', width: 24, value: ({ call }) => call?.vessel },
  figure('Calls', 'calls'),
  figure('Moves', 'moves'),
  figure('Berth on arrival (%)', 'berthOnArrivalRate', 100),
  figure('Waiting (h)', 'meanWaitingHours'),
  figure('Moves per berth-hour', 'movesPerBerthHour'),
  figure('ETA off by (h)', 'meanEtaErrorHours'),
  figure('Berthing off plan by (h)', 'meanStartErrorHours'),
  figure('Sailing off plan by (h)', 'meanEndErrorHours'),
  figure('Place kept (%)', 'placeKeptRate', 100),
  { header: 'Line', value: ({ call }) => call?.line },
  { header: 'Voyage', value: ({ call }) => call?.voyage },
  { header: 'Quay', value: ({ call }) => call?.quay },
  { header: 'Berth', value: ({ call }) => call?.berth },
  { header: 'Position (m)', value: ({ call }) => call?.positionM },
  timeColumn('Arrived', ({ call }) => call?.arrived),
  timeColumn('Berthed', ({ call }) => call?.start),
  timeColumn('Sailed', ({ call }) => call?.end),
  { header: 'Alongside (h)', value: ({ call }) => twoDecimals(call?.alongsideHours) },
];

/** Planned against actual: the total, each service, and each call that sailed. */
export function performanceReport(
  { total, services, calls }: PerformanceReport,
  timeZone: string,
): Report {
  const lines: Line[] = [
    { kind: 'Total', figures: total },
    ...services.map((figures): Line => ({
      kind: 'Service',
      service: figures.service ?? undefined,
      figures,
    })),
    ...calls.map((call): Line => ({
      kind: 'Call',
      service: call.service,
      figures: figuresOf(call),
      call,
    })),
  ];
  return reportOf('Planned against actual', timeZone, COLUMNS, lines);
}

const figuresOf = (call: CallPerformance): PerformanceFigures => ({
  calls: 1,
  moves: call.moves ?? 0,
  berthOnArrivalRate: Number(call.berthedOnArrival),
  meanWaitingHours: call.waitingHours,
  movesPerBerthHour: call.movesPerBerthHour,
  meanEtaErrorHours: call.etaErrorHours,
  meanStartErrorHours: call.startErrorHours,
  meanEndErrorHours: call.endErrorHours,
  placeKeptRate: call.placeKept === null ? null : Number(call.placeKept),
});
