import {
  axisHeightOf,
  ChartFrame,
  drawAxis,
  drawPlot,
  localTimeLabel,
  type TimeRange,
} from '#planning';
import { createPortal } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Legend } from '../chart/legend.js';
import { mount } from '../chart/mount.js';
import { useDesk } from '../desk/desk-context.js';
import { Figures } from '../desk/figures.js';
import type { Shown } from '../desk/use-shown.js';
import { cranesLabel, placeLabel } from '../wording.js';

/** Fills a landscape A4 or Letter page under the heading and the figures. */
const PAPER = { width: 1180, height: 590 };

function usePrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    addEventListener('beforeprint', () => setPrinting(true), stop);
    addEventListener('afterprint', () => setPrinting(false), stop);
    return () => stop.abort();
  }, []);
  return printing;
}

function CallTable({ shown: { plan, model } }: { shown: Shown }) {
  const time = (at: number) => localTimeLabel(at, model.terminal.timeZone);
  const assignments = new Map(plan?.assignments.map((assignment) => [assignment.call, assignment]));
  return (
    <table class="grid">
      <thead>
        <tr>
          {['Vessel', 'Call', 'Place', 'ETA', 'Berths', 'Sails', 'Cranes', 'Notes'].map(
            (heading) => (
              <th key={heading}>{heading}</th>
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {model.vessels.map(({ call, name, eta, from, until, notes, berthed, pinned }) => (
          <tr key={call}>
            <th scope="row">{name}</th>
            <td>{call}</td>
            <td>{placeLabel(assignments.get(call)!)}</td>
            <td>{time(eta)}</td>
            <td>{time(from)}</td>
            <td>{time(until)}</td>
            <td>{cranesLabel(assignments.get(call)!)}</td>
            <td>
              {[berthed && 'alongside', pinned && 'pinned', ...notes.slice(0, -1)]
                .filter(Boolean)
                .join(', ')}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** What a printer gets in place of the screen: the chart redrawn for paper, then the calls. */
export function PrintSheet({
  shown,
  range,
  showCranes,
}: {
  shown: Shown;
  range: TimeRange;
  showCranes: boolean;
}) {
  const { archive, zone, preview } = useDesk();
  if (!usePrinting()) return null;
  const { model, now, plan } = shown;
  const frame = new ChartFrame(model.terminal, { range, ...PAPER, showCranes });
  const axisHeight = axisHeightOf(model.terminal);
  const standing =
    shown.kind === 'preview'
      ? `Preview, not applied: ${preview.proposal!.title}`
      : `Version ${shown.version}`;
  const notices = [
    ...(plan?.unplaced.map(
      ({ call, reason }) => `Not placed: ${archive.nameOf(call)}: ${reason}`,
    ) ?? []),
    ...(plan?.warnings.map(({ message }) => `Warning: ${message}`) ?? []),
  ];
  return createPortal(
    <div class="print-sheet">
      <header class="row">
        <h2>{model.terminal.name ?? model.terminal.id}: berth plan</h2>
        <p class="end">
          {standing} · {localTimeLabel(now, zone, 'year')} · {zone}
        </p>
      </header>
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
    </div>,
    document.body,
  );
}
