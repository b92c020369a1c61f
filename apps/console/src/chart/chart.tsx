import {
  axisHeightOf,
  ChartFrame,
  drawAxis,
  drawPlot,
  localTimeLabel,
  type ChartModel,
  type ChartVessel,
  type Shape,
} from '#planning';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { inLine } from '../wording/labels.js';
import { mount } from './mount.js';
import { paint } from './paint.js';
import { type PinDraft, pinLabel } from './pin-draft.js';
import { type GestureOptions, useGestures } from './use-gestures.js';

const REST_MS = 200;

function InMotion({ frame: { width, height }, scene }: { frame: ChartFrame; scene: Shape }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => paint(canvas.current!, scene));
  const pixels = {
    width: Math.round(width * devicePixelRatio),
    height: Math.round(height * devicePixelRatio),
  };
  return (
    <canvas
      ref={canvas}
      aria-hidden="true"
      {...pixels}
      style={{ width: `${width}px`, height: `${height}px` }}
    />
  );
}

function Draft({ model, frame, draft }: { model: ChartModel; frame: ChartFrame; draft: PinDraft }) {
  const box = frame.box(draft);
  if (!box) return null;
  const style = {
    left: `${Math.min(box.x, frame.width - 300)}px`,
    top: `${box.y > 30 ? box.y - 28 : box.y + box.height + 4}px`,
  };
  return (
    <>
      <div
        class="draft"
        style={{
          left: `${box.x}px`,
          top: `${box.y}px`,
          width: `${box.width}px`,
          height: `${box.height}px`,
        }}
      />
      <div class="draft-label" role="status" style={style}>
        Pin at {pinLabel(model, draft)}
        {draft.from < draft.vessel.eta && ' (before its ETA)'}
      </div>
    </>
  );
}

function Tooltip({
  model,
  vessel,
  x,
  y,
}: {
  model: ChartModel;
  vessel: ChartVessel;
  x: number;
  y: number;
}) {
  const time = (at: number) => localTimeLabel(at, model.terminal.timeZone, 'weekday');
  return (
    <div
      class="tooltip"
      aria-hidden="true"
      style={{
        left: `${Math.min(x + 14, innerWidth - 280)}px`,
        top: `${Math.min(y + 18, innerHeight - 110)}px`,
      }}
    >
      <strong>{vessel.name}</strong>
      <span>
        {vessel.place} · {time(vessel.from)} – {time(vessel.until)}
      </span>
      <span>
        {inLine(
          `${vessel.arrived ? 'Arrived' : 'ETA'} ${time(vessel.eta)}`,
          vessel.offWindow && 'missed its window',
          ...vessel.notes.slice(0, -1),
        )}
      </span>
    </div>
  );
}

export function Chart(props: Omit<GestureOptions, 'frame' | 'scroller'> & { showCranes: boolean }) {
  const { model, now, selected, showCranes, timeWindow } = props;
  const { range } = timeWindow;
  const scroller = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 800, height: 500 });
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = () =>
      element.clientWidth > 0 &&
      setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  const frame = useMemo(
    () => new ChartFrame(model.terminal, { range, ...size, showCranes }),
    [model.terminal, range, size, showCranes],
  );
  const axis = useMemo(() => mount(drawAxis(model, frame, now)), [model, frame, now]);
  // The SVG, which carries the labels for a screen reader and takes the clicks, is redrawn only
  // when the view comes to rest.
  const [resting, setResting] = useState(range);
  useEffect(() => {
    const timer = setTimeout(() => setResting(range), REST_MS);
    return () => clearTimeout(timer);
  }, [range]);
  const moving = resting !== range;
  const plot = useMemo(
    () =>
      mount(
        drawPlot(
          model,
          new ChartFrame(model.terminal, { range: resting, ...size, showCranes }),
          now,
          selected,
        ),
      ),
    [model, resting, size, showCranes, now, selected],
  );
  const { draft, hover, handlers } = useGestures({ ...props, frame, scroller });

  const index = model.vessels.findIndex(({ call }) => call === selected);
  useEffect(() => {
    const vessel = model.vessels[index];
    const box = vessel && frame.box({ ...vessel, ...range });
    if (!box) return;
    timeWindow.reveal(vessel);
    const { scrollTop, clientHeight } = scroller.current!;
    if (box.y < scrollTop || box.y + box.height > scrollTop + clientHeight)
      scroller.current!.scrollTo(0, box.y - clientHeight / 3);
  }, [selected]);

  return (
    <div class="chart" {...handlers}>
      <svg class="axis" width={frame.width} height={axisHeightOf(model)} aria-hidden="true">
        {axis}
      </svg>
      <div
        ref={scroller}
        class="plot"
        tabIndex={0}
        role="listbox"
        aria-label="Berth chart"
        aria-activedescendant={index < 0 ? undefined : `vessel-${index}`}
      >
        <svg width={frame.width} height={frame.height} role="presentation">
          {plot}
        </svg>
        {moving && <InMotion frame={frame} scene={drawPlot(model, frame, now, selected)} />}
        {draft && <Draft model={model} frame={frame} draft={draft} />}
      </div>
      {hover && <Tooltip model={model} {...hover} />}
    </div>
  );
}
