import type { Command } from 'commander';
import type { CallPerformance, PerformanceFigures, PerformanceReport } from '#contracts';
import { countLabel, printJson, printLines, tableLines } from '#printing';
import { addClientOptions, type ClientOptions, withTerminal } from '../client-options.js';
import { readTime, TIME_FORMS } from '../time-arguments.js';

type Options = ClientOptions & { from?: string; until?: string; calls?: boolean };

const HELP = `
Times: a date, ${TIME_FORMS}.
For a spreadsheet, see \`fairlead export\`.`;

const LEGEND =
  'On arrival means a wait of two hours or less. "Off" is measured from the ETA and the plan of 24 hours before berthing.';

const percent = (share: number | null) => (share === null ? '' : Math.round(100 * share));

const figureCells = (service: string, figures: PerformanceFigures) => ({
  Service: service,
  Calls: figures.calls,
  'On arrival (%)': percent(figures.berthOnArrivalRate),
  'Waiting (h)': figures.meanWaitingHours ?? '',
  'Moves per berth-hour': figures.movesPerBerthHour ?? '',
  'ETA off (h)': figures.meanEtaErrorHours ?? '',
  'Berthing off (h)': figures.meanStartErrorHours ?? '',
  'Sailing off (h)': figures.meanEndErrorHours ?? '',
  'Place kept (%)': percent(figures.placeKeptRate),
});

const callCells = (call: CallPerformance, time: (instant: string) => string) => ({
  Call: call.call,
  Vessel: call.vessel ?? '',
  Service: call.service ?? '',
  Berthed: time(call.start),
  Sailed: time(call.end),
  'Waiting (h)': call.waitingHours,
  'Moves per berth-hour': call.movesPerBerthHour ?? '',
  'ETA off (h)': call.etaErrorHours ?? '',
  'Berthing off (h)': call.startErrorHours ?? '',
  'Sailing off (h)': call.endErrorHours ?? '',
});

const linesOf = (rows: Record<string, string | number>[]) => [
  '',
  ...tableLines(Object.keys(rows[0]), rows.map(Object.values)),
];

async function reportLines(report: PerformanceReport, timeZone: string, withCalls = false) {
  const { localTimeLabel } = await import('#planning');
  const { from, until, total, services, calls } = report;
  const period = [from, until].map((end) => localTimeLabel(end, timeZone, 'year')).join(' to ');
  const heading = `${countLabel(total.calls, 'call')} sailed from ${period} (${timeZone}).`;
  if (total.calls === 0)
    return [heading, 'A call counts once both its berthing and its departure are reported.'];
  const hasServices = services.some(({ service }) => service !== null);
  const byService = hasServices
    ? services.map((each) => figureCells(each.service ?? 'No service', each))
    : [];
  const time = (instant: string) => localTimeLabel(instant, timeZone);
  return [
    heading,
    ...linesOf([...byService, figureCells('All', total)]),
    ...(withCalls ? linesOf(calls.map((call) => callCells(call, time))) : []),
    '',
    LEGEND,
  ];
}

export function register(program: Command): void {
  const command = program
    .command('report')
    .summary('compare what was planned with what happened')
    .description(
      'Prints waiting, pace and how far ETAs and plans were off, for the calls that sailed in a period.',
    )
    .option('--from <time>', 'the start of the period (default: a week before its end)')
    .option('--until <time>', 'its end, which is not part of it (default: now)')
    .option('--calls', 'list each call too');
  addClientOptions(command)
    .addHelpText('after', HELP)
    .action((options: Options) =>
      withTerminal(options, async (terminal) => {
        const status = await terminal.status();
        const timeOf = (text: string | undefined, flag: string) =>
          text &&
          readTime(text.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00'), flag, () =>
            Promise.resolve(status),
          );
        const report = await terminal.performance({
          from: await timeOf(options.from, '--from'),
          until: await timeOf(options.until, '--until'),
        });
        if (options.json) return printJson(report);
        printLines(await reportLines(report, status.timeZone ?? 'UTC', options.calls));
      }),
    );
}
