import { formatTime } from '#contracts';
import { localTimeLabel } from '#planning';
import { useState } from 'preact/hooks';
import { Chart } from '../chart/chart.js';
import { Legend } from '../chart/legend.js';
import type { PinDraft } from '../chart/pin-draft.js';
import { useTimeWindow } from '../chart/use-time-window.js';
import { IconButton } from '../controls/icon.js';
import { PrintSheet } from '../files/print-sheet.js';
import { placeAt } from '../wording.js';
import { useDesk } from './desk-context.js';
import { NoCalls } from './empty-states.js';
import { consoleEvent } from './use-preview.js';
import { useShortcuts } from './use-shortcuts.js';
import type { Shown } from './use-shown.js';
import { VersionBar } from './version-bar.js';

const ZOOM_STEP = 1.6;

/** The chart with its controls. */
export function Board({ shown }: { shown: Shown }) {
  const { selected, select, preview, showMarks, setShowMarks, zone } = useDesk();
  const { model, now } = shown;
  const timeWindow = useTimeWindow(model, now);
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
  const canPin =
    shown.kind !== 'past' &&
    !preview.proposal?.alternative &&
    pending.every(({ type }) => type === 'call.pinned');
  function previewPin({ vessel, quay, fromM: positionM, from }: PinDraft) {
    const others = pending.filter(
      (event) => event.type === 'call.pinned' && event.data.call !== vessel.call,
    );
    const where = `${placeAt(model.terminal, quay, positionM)}, ${localTimeLabel(from, zone, 'weekday')}`;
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
      <PrintSheet shown={shown} range={timeWindow.range} showCranes={showCranes} />
    </main>
  );
}
