import {
  type Assignment,
  bollardAt,
  type Call,
  type CraneWork,
  type Plan,
  type Quay,
  type Scenario,
  type Work,
} from '#contracts';

import { type Report, type ReportColumn, reportOf, timeColumn, twoDecimals } from './report.js';

interface Line {
  call: Call;
  work: Work;
  assignment?: Assignment;
  quay?: Quay;
  note?: string;
}

const craneWork = ({ work }: Line): CraneWork | undefined => ('moves' in work ? work : undefined);
const hoursByBerth = ({ work }: Line) =>
  'hoursByBerth' in work
    ? Object.entries(work.hoursByBerth).map((entry) => entry.join('='))
    : undefined;

const bollardOf = ({ quay, assignment }: Line, alongM = 0) =>
  quay && assignment && bollardAt(quay, assignment.positionM + alongM);

/** The plan's columns, then the schedule's under the names that the importer knows. */
const COLUMNS: ReportColumn<Line>[] = [
  { header: 'Call', width: 16, value: ({ call }) => call.id },
  { header: 'Vessel', width: 24, value: ({ call }) => call.vessel?.name },
  { header: 'Quay', value: ({ assignment }) => assignment?.quay },
  { header: 'Berth', value: ({ assignment }) => assignment?.berth },
  { header: 'Position (m)', value: ({ assignment }) => assignment?.positionM },
  timeColumn('Start', ({ assignment }) => assignment?.start),
  timeColumn('Work end', ({ assignment }) => assignment?.workEnd),
  timeColumn('End', ({ assignment }) => assignment?.end),
  {
    header: 'Cranes assigned',
    width: 24,
    value: ({ assignment }) =>
      [...new Set(assignment?.cranes.flatMap(({ ids }) => ids))].join(' ') || undefined,
  },
  { header: 'Cost', value: ({ assignment }) => twoDecimals(assignment?.cost.total) },
  timeColumn('ETA', ({ call }) => call.eta),
  timeColumn('Due', ({ call }) => call.due),
  { header: 'IMO', width: 10, value: ({ call }) => call.vessel?.imo?.toString() },
  { header: 'Length (m)', value: ({ call }) => call.vessel?.lengthM },
  { header: 'Draft (m)', value: ({ call }) => call.vessel?.draftM },
  { header: 'Moves', value: (line) => twoDecimals(craneWork(line)?.moves) },
  { header: 'Min cranes', value: (line) => craneWork(line)?.minCranes },
  { header: 'Max cranes', value: (line) => craneWork(line)?.maxCranes },
  { header: 'Hours', value: ({ work }) => ('hours' in work ? work.hours : undefined) },
  { header: 'Preferred quay', value: ({ call }) => call.preferred?.quay },
  { header: 'Preferred position (m)', value: ({ call }) => call.preferred?.positionM },
  { header: 'Note', width: 40, value: ({ note }) => note },
];

/** Written only when some call has a value. */
const RARE_COLUMNS: ReportColumn<Line>[] = [
  { header: 'Bollard from', value: (line) => bollardOf(line) },
  { header: 'Bollard to', value: (line) => bollardOf(line, line.call.vessel?.lengthM) },
  { header: 'Side', value: ({ call }) => call.side },
  { header: 'Service', value: ({ call }) => call.service },
  { header: 'Line', value: ({ call }) => call.line },
  { header: 'Voyage', value: ({ call }) => call.voyage },
  timeColumn('Pro forma', ({ call }) => call.proForma),
  { header: 'Remarks', width: 40, value: ({ call }) => call.remarks },
  { header: 'Departure draft (m)', value: ({ call }) => call.vessel?.departureDraftM },
  timeColumn('Earliest', ({ call }) => call.earliest),
  timeColumn('Penalty after', ({ call }) => call.penaltyAfter),
  timeColumn('Deadline', ({ call }) => call.deadline),
  { header: 'Moves per crane hour', value: (line) => craneWork(line)?.movesPerCraneHour },
  { header: 'Hours by berth', width: 40, value: (line) => hoursByBerth(line)?.join('; ') },
];

/**
 * A row for each call, in order of berthing. A scenario holds only what remains of a berthed call's
 * work; `totalWork` gives the whole.
 */
export function planReport(
  scenario: Scenario,
  plan: Plan,
  totalWork = new Map<string, Work>(),
): Report {
  const assignments = new Map(plan.assignments.map((assignment) => [assignment.call, assignment]));
  const lines = scenario.calls.map((call): Line => {
    const notes = [
      ...plan.unplaced
        .filter((unplaced) => unplaced.call === call.id)
        .map(({ reason }) => `Not placed: ${reason}`),
      ...(call.berthed ? ['Berthed'] : call.pin ? ['Pinned'] : []),
      ...plan.warnings.filter((warning) => warning.call === call.id).map(({ message }) => message),
    ];
    return {
      call,
      work: (call.berthed && totalWork.get(call.id)) ?? call.work,
      assignment: assignments.get(call.id),
      quay: scenario.terminal.quays.find(({ id }) => id === assignments.get(call.id)?.quay),
      note: notes.join('. ') || undefined,
    };
  });
  const startOf = ({ assignment }: Line) =>
    assignment ? Date.parse(assignment.start) : Number.MAX_SAFE_INTEGER;
  lines.sort((a, b) => startOf(a) - startOf(b));

  const columns = [
    ...COLUMNS,
    ...RARE_COLUMNS.filter(({ value }) => lines.some((line) => value(line) !== undefined)),
  ];
  return reportOf('Plan', scenario.terminal.timeZone, columns, lines);
}
