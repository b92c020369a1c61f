import { formatTime } from '#contracts';
import { useEffect, useState } from 'preact/hooks';
import { Chart } from '../chart/chart.js';
import { Legend } from '../chart/legend.js';
import { type PinDraft, pinLabel } from '../chart/pin-draft.js';
import { useTimeWindow } from '../chart/use-time-window.js';
import { IconButton } from '../controls/icon.js';
import { OnPaper } from '../files/on-paper.js';
import { PrintSheet } from '../files/print-sheet.js';
import { consoleEvent } from '../live/console-event.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { NoCalls } from './empty-states.js';
import { useShortcuts } from './use-shortcuts.js';
import { VersionBar } from './version-bar.js';

const ZOOM_STEP = 1.6;

/** The chart with its controls. */
export function Board({ shown }: { shown: Shown }) {
  const { selected, select, preview, showMarks, setShowMarks, sailed, dialog } = useDesk();
  const printsItself = dialog === 'crane-sheet' || dialog === 'performance';
  const { model, now } = shown;
  const timeWindow = useTimeWindow(model, now);
  useEffect(() => sailed.show(timeWindow.range), [timeWindow.range]);
  const [showCranes, setShowCranes] = useState(true);
  const zoomIn = () => timeWindow.zoom(ZOOM_STEP);
  const zoomOut = () => timeWindow.zoom(1 / ZOOM_STEP);
  useShortcuts({
    '+': zoomIn,
    '=': zoomIn,
    '-': zoomOut,
    ',': () => timeWindow.page(-1),
    '.': () => timeWindow.page(1),
    n: timeWindow.followNow,
    a: timeWindow.fit,
  });

  // A second drag adds to the pins in the preview, so that two vessels can swap places in one step.
  const pending = preview.proposal?.events ?? [];
  const canPin = shown.kind !== 'past' && pending.every(({ type }) => type === 'call.pinned');
  function previewPin(draft: PinDraft) {
    const { vessel, quay, fromM: positionM, from } = draft;
    const others = pending.filter(
      (event) => event.type === 'call.pinned' && event.data.call !== vessel.call,
    );
    const where = pinLabel(model, draft);
    preview.open({
      title: `Pin ${vessel.name} at ${where}${others.length > 0 ? `, and ${others.length} more` : ''}`,
      events: [
        ...others,
        consoleEvent('call.pinned', {
          call: vessel.call,
          quay,
          positionM,
          start: formatTime(from),
        }),
      ],
    });
  }

  return (
    <main class={`board ${preview.proposal ? 'preview' : shown.kind}`}>
      <div class="toolbar">
        <VersionBar shown={shown} />
        <label class="check">
          <input type="checkbox" checked={showMarks} onChange={() => setShowMarks(!showMarks)} />{' '}
          Mark changes
        </label>
        {model.terminal.quays.some(({ cranes }) => cranes?.length) && (
          <label class="check">
            <input
              type="checkbox"
              checked={showCranes}
              onChange={() => setShowCranes(!showCranes)}
            />{' '}
            Cranes
          </label>
        )}
        <div class="joined">
          <IconButton icon="minus" label="Zoom out" onClick={zoomOut} />
          <IconButton icon="plus" label="Zoom in" onClick={zoomIn} />
          <button type="button" onClick={timeWindow.followNow}>
            Now
          </button>
          <button type="button" onClick={timeWindow.fit}>
            All
          </button>
        </div>
      </div>
      <Chart
        {...{ model, now, timeWindow, selected, showCranes }}
        onSelect={select}
        onPin={canPin ? previewPin : undefined}
      />
      {shown.kind === 'live' && shown.scenario.calls.length === 0 && (
        <NoCalls horizonHours={model.terminal.horizonHours} />
      )}
      <Legend model={model} />
      {!printsItself && (
        <OnPaper
          draw={() => <PrintSheet shown={shown} range={timeWindow.range} showCranes={showCranes} />}
        />
      )}
    </main>
  );
}
