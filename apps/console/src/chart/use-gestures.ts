import type { ChartFrame, ChartModel, ChartVessel } from '#planning';
import type { RefObject } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { ARROWS, neighbour } from './neighbour.js';
import { dragged, hasMoved, nudged, type PinDraft } from './pin-draft.js';
import { usePinch } from './use-pinch.js';
import type { TimeWindow } from './use-time-window.js';

/** A press that moves less than this is a click. A finger is less steady than a mouse. */
const CLICK_SLACK_PX = { mouse: 4, finger: 10 };

export interface GestureOptions {
  model: ChartModel;
  frame: ChartFrame;
  now: number;
  timeWindow: TimeWindow;
  scroller: RefObject<HTMLElement | null>;
  selected?: string;
  onSelect: (call: string | undefined) => void;
  /** Absent when vessels cannot be moved. */
  onPin?: (draft: PinDraft) => void;
}

interface Press {
  x: number;
  y: number;
  /** What was pressed: a call, which has no vessel in the plan if it has sailed. */
  call?: string;
  vessel?: ChartVessel;
  /** A drag moves the vessel, and not the view. */
  carries: boolean;
  dragging: boolean;
}

const callUnder = ({ target }: Event) =>
  (target as Element).closest('[data-call]')?.getAttribute('data-call') ?? undefined;

/**
 * A press selects, a drag moves a vessel or else pans, the wheel or a pinch zooms, and the keys do
 * all three.
 */
export function useGestures({
  model,
  frame,
  now,
  timeWindow,
  scroller,
  selected,
  onSelect,
  onPin,
}: GestureOptions) {
  const [draft, setDraft] = useState<PinDraft>();
  const [hover, setHover] = useState<{ vessel: ChartVessel; x: number; y: number }>();
  const press = useRef<Press | undefined>(undefined);
  const pinch = usePinch();
  const plotWidth = frame.width - frame.left;
  const inPlot = ({ currentTarget }: Event, clientX: number) =>
    clientX - (currentTarget as Element).getBoundingClientRect().left - frame.left;
  const movable = (vessel?: ChartVessel) =>
    onPin !== undefined && vessel !== undefined && !vessel.berthed;

  function vesselUnder(event: Event) {
    const call = callUnder(event);
    return model.vessels.find((vessel) => vessel.call === call);
  }

  function cancel() {
    press.current = undefined;
    setDraft(undefined);
  }

  function drop(dropped = draft) {
    if (dropped && hasMoved(dropped)) onPin?.(dropped);
    cancel();
  }

  const handlers = {
    onPointerDown(event: PointerEvent) {
      if (event.button > 1 || !(event.target as Element).closest('svg')) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      if (pinch.down(event)) return cancel();
      const vessel = vesselUnder(event);
      const carries =
        event.button === 0 &&
        !event.shiftKey &&
        movable(vessel) &&
        (event.target as Element).closest('.vessel') !== null;
      const { clientX: x, clientY: y } = event;
      press.current = { x, y, call: callUnder(event), vessel, carries, dragging: false };
    },
    onPointerMove(event: PointerEvent) {
      const pinched = pinch.move(event);
      if (pinched) {
        timeWindow.panBy(-pinched.dx / plotWidth);
        return timeWindow.zoomAt(pinched.factor, inPlot(event, pinched.x) / plotWidth);
      }
      const held = press.current;
      const isFinger = event.pointerType === 'touch';
      const vessel = held || isFinger ? undefined : vesselUnder(event);
      setHover(vessel && { vessel, x: event.clientX, y: event.clientY });
      if (!held) return;
      const [dx, dy] = [event.clientX - held.x, event.clientY - held.y];
      held.dragging ||= Math.hypot(dx, dy) > CLICK_SLACK_PX[isFinger ? 'finger' : 'mouse'];
      if (!held.dragging) return;
      if (held.carries) return setDraft(dragged(model, frame, held.vessel!, dx, dy, now));
      timeWindow.panBy(-dx / plotWidth);
      scroller.current?.scrollBy(0, -dy);
      Object.assign(held, { x: event.clientX, y: event.clientY });
    },
    onPointerUp(event: PointerEvent) {
      pinch.up(event);
      const held = press.current;
      if (!held) return;
      if (!held.dragging) onSelect(held.call);
      if (held.dragging && held.carries)
        drop(
          dragged(model, frame, held.vessel!, event.clientX - held.x, event.clientY - held.y, now),
        );
      else cancel();
    },
    onPointerCancel(event: PointerEvent) {
      pinch.up(event);
      cancel();
    },
    onPointerLeave: () => setHover(undefined),
    onWheel(event: WheelEvent) {
      if (event.altKey || press.current) return;
      const x = inPlot(event, event.clientX);
      if (x < 0 && !event.ctrlKey) return;
      event.preventDefault();
      setHover(undefined);
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        timeWindow.panBy(((event.deltaX || event.deltaY) * pixels) / plotWidth);
      } else {
        // A pinch on a trackpad arrives as a wheel with Ctrl, in much smaller steps.
        const step = Math.max(
          -0.3,
          Math.min(0.3, (event.deltaY * pixels) / (event.ctrlKey ? 100 : 600)),
        );
        timeWindow.zoomAt(Math.exp(-step), Math.max(0, x / plotWidth));
      }
    },
    onKeyDown(event: KeyboardEvent) {
      if (event.altKey || event.ctrlKey || event.metaKey) return;
      const arrow = ARROWS[event.key];
      const vessel = model.vessels.find(({ call }) => call === selected);
      if (arrow && (event.shiftKey || draft)) {
        if (vessel && movable(vessel))
          setDraft((last) => nudged(model, last ?? { ...vessel, vessel }, ...arrow, now));
      } else if (arrow) onSelect(neighbour(model, frame, vessel, arrow)?.call ?? selected);
      else if (draft && event.key === 'Enter') drop();
      else if (draft && event.key === 'Escape') cancel();
      else return;
      event.preventDefault();
    },
    onFocusOut: () => setDraft(undefined),
  };
  return { draft, hover, handlers };
}
