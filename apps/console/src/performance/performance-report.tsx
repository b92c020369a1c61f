import type { CallPerformance, PerformanceFigures, PerformanceReport } from '#contracts';
import { localTimeLabel } from '#planning';
import { Table } from '../controls/table.js';
import { useDesk } from '../state/desk-context.js';
import { amount, counted, percent, signed } from '../wording/labels.js';

interface Measure {
  figure: keyof PerformanceFigures;
  title: string;
  note: string;
  format: (value: number) => string;
  /** The least value that fills a bar, so that a trifle does not look like much. */
  full: number;
}

const tenths = (value: number) => Math.round(value * 10) / 10;
const hours = (value: number) => `${amount(tenths(value))} h`;
const asHours = { format: hours, full: 4 };
const asShare = { format: (share: number) => percent(share), full: 1 };

const MEASURES: Measure[] = [
  { figure: 'berthOnArrivalRate', title: 'Berth on arrival', note: 'within 2 h', ...asShare },
  { figure: 'meanWaitingHours', title: 'Waiting', note: 'for each call', ...asHours },
  {
    figure: 'movesPerBerthHour',
    title: 'Moves',
    note: 'for each hour alongside',
    format: (moves) => amount(tenths(moves)),
    full: 1,
  },
  { figure: 'meanEtaErrorHours', title: 'ETA off by', note: 'a day ahead', ...asHours },
  {
    figure: 'meanStartErrorHours',
    title: 'Berthing off by',
    note: 'against the plan of the day before',
    ...asHours,
  },
  {
    figure: 'meanEndErrorHours',
    title: 'Sailing off by',
    note: 'against the plan of the day before',
    ...asHours,
  },
];

const known = (value: number | null, format: (value: number) => string) =>
  value === null ? '–' : format(value);

/** One measure: its value over all calls, and a bar for each service. */
function Bars({ measure, report }: { measure: Measure; report: PerformanceReport }) {
  const { figure, title, note, format } = measure;
  const full = Math.max(measure.full, ...report.services.map((each) => each[figure] ?? 0));
  return (
    <figure class="bars" aria-label={title}>
      <figcaption>
        {title} <small>{note}</small>
        <strong>{known(report.total[figure], format)}</strong>
      </figcaption>
      {report.services.map((each) => (
        <p key={each.service} title={counted(each.calls, 'call')}>
          <span class="cut">{each.service ?? 'No service'}</span>
          <span class="bar" style={{ width: percent((each[figure] ?? 0) / full) }} />
          <span>{known(each[figure], format)}</span>
        </p>
      ))}
    </figure>
  );
}

function Calls({ calls }: { calls: CallPerformance[] }) {
  const { zone } = useDesk();
  const off = (error: number | null) => known(error, (value) => `${signed(tenths(value))} h`);
  const rows = calls.map((call) => [
    call.vessel ?? call.call,
    call.service,
    localTimeLabel(call.start, zone),
    hours(call.waitingHours),
    hours(call.alongsideHours),
    known(call.movesPerBerthHour, (moves) => amount(tenths(moves))),
    ...[call.etaErrorHours, call.startErrorHours, call.endErrorHours].map(off),
    call.placeKept === null ? '–' : call.placeKept ? 'as planned' : 'another',
  ]);
  const headings = ['Vessel', 'Service', 'Berthed', 'Waited', 'Alongside', 'Moves an hour'];
  const against = ['Arrival', 'Berthing', 'Sailing', 'Place'];
  return <Table label="Calls that sailed" headings={[...headings, ...against]} rows={rows} />;
}

export function Report({ report }: { report: PerformanceReport }) {
  if (report.calls.length === 0)
    return <p class="muted">No departure was reported in this period.</p>;
  return (
    <>
      <div class="measure-grid">
        {MEASURES.map((measure) => (
          <Bars key={measure.figure} measure={measure} report={report} />
        ))}
      </div>
      <h3>
        {counted(report.calls.length, 'call')}{' '}
        <small>the last four columns compare with a day before it berthed; + is later</small>
      </h3>
      <div class="table-scroll">
        <Calls calls={report.calls} />
      </div>
    </>
  );
}
