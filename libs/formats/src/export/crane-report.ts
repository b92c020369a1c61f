import { HOUR_MS, type Plan, type Scenario } from '#contracts';
import { type CraneJob, craneSheet, type Shift } from '#planning';
import { type Report, type ReportColumn, reportOf, timeColumn, twoDecimals } from './report.js';

type Line = CraneJob & { shift: Shift; side?: string; remarks?: string };

const COLUMNS: ReportColumn<Line>[] = [
  timeColumn('Shift start', ({ shift }) => shift.from),
  timeColumn('Shift end', ({ shift }) => shift.until),
  { header: 'Crane', value: ({ crane }) => crane },
  timeColumn('From', ({ from }) => from),
  timeColumn('Until', ({ until }) => until),
  {
    header: 'Hours',
    value: ({ from, until }) => twoDecimals((Date.parse(until) - Date.parse(from)) / HOUR_MS),
  },
  { header: 'Vessel', width: 24, value: ({ vessel }) => vessel },
  { header: 'Call', width: 16, value: ({ call }) => call },
  { header: 'Place', width: 30, value: ({ place }) => place },
  { header: 'Side', value: ({ side }) => side },
  { header: 'Remarks', width: 40, value: ({ remarks }) => remarks },
];

/** A row for each crane's time on a vessel, shift by shift. */
export function craneReport(scenario: Scenario, plan: Plan, shiftStarts?: string[]): Report {
  const calls = new Map(scenario.calls.map((call) => [call.id, call]));
  const lines = craneSheet(scenario, plan, shiftStarts).flatMap((shift) =>
    shift.jobs.map((job) => {
      const { side, remarks } = calls.get(job.call) ?? {};
      return { ...job, shift, side, remarks };
    }),
  );
  return reportOf('Cranes', scenario.terminal.timeZone, COLUMNS, lines);
}
