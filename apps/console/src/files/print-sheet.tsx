import {
  axisHeightOf,
  ChartFrame,
  drawAxis,
  drawPlot,
  localTimeLabel,
  type TimeRange,
} from '#planning';
import { Legend } from '../chart/legend.js';
import { mount } from '../chart/mount.js';
import { Table } from '../controls/table.js';
import { Figures } from '../panels/figures.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { cranesLabel, inLine } from '../wording/labels.js';

/** Fills a landscape A4 or Letter page under the heading and the figures. */
const PAPER = { width: 1180, height: 590 };

/** Says on paper which plan this is, and whether a planner stands behind it. */
export function PaperHeading({ shown, title }: { shown: Shown; title: string }) {
  const { live, zone, preview } = useDesk();
  const { name, id } = shown.scenario.terminal;
  const isApproved = live.status?.approvedVersion === shown.version;
  const standing =
    shown.kind === 'preview'
      ? `Preview, not applied: ${preview.proposal!.title}`
      : `Version ${shown.version}${isApproved ? ', approved' : ''}`;
  return (
    <header class="row">
      <h2>
        {name ?? id}: {title}
      </h2>
      <p class="end">{inLine(standing, localTimeLabel(shown.now, zone, 'year'), zone)}</p>
    </header>
  );
}

function CallTable({ shown: { plan, model, scenario } }: { shown: Shown }) {
  const time = (at: number) => localTimeLabel(at, model.terminal.timeZone);
  const assignments = new Map(plan?.assignments.map((assignment) => [assignment.call, assignment]));
  const calls = new Map(scenario.calls.map((call) => [call.id, call]));
  const rows = model.vessels.map(({ call, name, place, eta, from, until, ...vessel }) => {
    const { service, side, remarks } = calls.get(call) ?? {};
    const states = [
      vessel.berthed && 'alongside',
      vessel.arrived && 'arrived',
      vessel.pinned && 'pinned',
    ];
    return [
      name,
      inLine(call, service),
      inLine(place, side && `${side} side to`),
      ...[eta, from, until].map(time),
      cranesLabel(assignments.get(call)!),
      inLine(...states, ...vessel.notes.slice(0, -1), remarks),
    ];
  });
  const headings = ['Vessel', 'Call', 'Place', 'ETA', 'Berths', 'Sails', 'Cranes', 'Notes'];
  return <Table label="Calls" headings={headings} rows={rows} />;
}

/** The chart redrawn for paper, then the calls. */
export function PrintSheet(props: { shown: Shown; range: TimeRange; showCranes: boolean }) {
  const { shown, range, showCranes } = props;
  const { archive } = useDesk();
  const { model, now, plan: { unplaced = [], warnings = [] } = {} } = shown;
  const frame = new ChartFrame(model.terminal, { range, ...PAPER, showCranes });
  const axisHeight = axisHeightOf(model);
  const notices = [
    ...unplaced.map(({ call, reason }) => `Not placed: ${archive.nameOf(call)}: ${reason}`),
    ...warnings.map(({ message }) => `Warning: ${message}`),
  ];
  return (
    <>
      <PaperHeading shown={shown} title="berth plan" />
      <Figures shown={shown} />
      <svg class="paper-chart" viewBox={`0 0 ${frame.width} ${axisHeight + frame.height}`}>
        {mount(drawAxis(model, frame, now))}
        <g transform={`translate(0 ${axisHeight})`}>{mount(drawPlot(model, frame, now))}</g>
      </svg>
      <Legend model={model} />
      <section>
        {notices.map((notice, index) => (
          <p key={index}>{notice}</p>
        ))}
        <CallTable shown={shown} />
      </section>
    </>
  );
}
