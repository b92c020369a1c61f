import { HOUR_MS } from '#contracts';
import type { ChartModel, TimeRange } from '#planning';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';

const SHORTEST_MS = 2 * HOUR_MS;
const LONGEST_MS = 400 * 24 * HOUR_MS;
const OPENING_SPANS_HOURS = [24, 36, 48, 72, 96, 120, 168];
const USUAL_STAY_PX = 220;
/** How much of the view lies before now. */
const PAST_SHARE = 0.1;
const GLIDE_MS = 180;

/** Wide enough to show what comes next, and narrow enough that a usual stay holds its name. */
function openingSpan({ vessels, extent }: ChartModel, now: number): number {
  const stays = vessels.map(({ from, until }) => until - from).sort((a, b) => a - b);
  const usualStay = stays[stays.length >> 1] ?? 0;
  const wanted = Math.min((usualStay * innerWidth) / USUAL_STAY_PX, extent.until - extent.from);
  const hours = OPENING_SPANS_HOURS.find((each) => each * HOUR_MS >= wanted) ?? 168;
  const toFirstSailing = ((vessels.at(0)?.until ?? now) - now) / (1 - 2 * PAST_SHARE);
  return Math.min(LONGEST_MS, Math.max(hours * HOUR_MS, toFirstSailing));
}

export type TimeWindow = ReturnType<typeof useTimeWindow>;

/** The stretch of time on screen. It follows the now line until the planner zooms or pans. */
export function useTimeWindow(model: ChartModel, now: number) {
  const [chosen, setChosen] = useState<TimeRange>();
  const span = useMemo(() => openingSpan(model, now), [model.vessels.length > 0]);
  const from = Math.floor((now - span * PAST_SHARE) / HOUR_MS) * HOUR_MS;
  const following = useMemo(() => ({ from, until: from + span }), [from, span]);
  const range = chosen ?? following;

  // Several wheel or key events can come before the next render; each builds on where the last was
  // heading.
  const glide = useRef<{ frame: number; target?: TimeRange }>({ frame: 0 });
  const latest = useRef(range);
  latest.current = range;
  const heading = () => glide.current.target ?? latest.current;
  useEffect(() => () => cancelAnimationFrame(glide.current.frame), []);

  function jump(next: TimeRange | undefined) {
    cancelAnimationFrame(glide.current.frame);
    glide.current.target = undefined;
    latest.current = next ?? following;
    setChosen(next);
  }

  function glideTo(next: TimeRange | undefined) {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return jump(next);
    cancelAnimationFrame(glide.current.frame);
    const [origin, target, began] = [latest.current, next ?? following, performance.now()];
    const step = () => {
      const eased = 1 - (1 - (performance.now() - began) / GLIDE_MS) ** 3;
      if (eased >= 1) return jump(next);
      setChosen({
        from: origin.from + (target.from - origin.from) * eased,
        until: origin.until + (target.until - origin.until) * eased,
      });
      glide.current.frame = requestAnimationFrame(step);
    };
    glide.current = { target, frame: requestAnimationFrame(step) };
  }

  function zoomed(factor: number, share: number): TimeRange {
    const { from, until } = heading();
    const longest = Math.min(
      LONGEST_MS,
      Math.max(30 * 24 * HOUR_MS, 2 * (model.extent.until - model.extent.from)),
    );
    const next = Math.max(SHORTEST_MS, Math.min(longest, (until - from) / factor));
    const start = from + (until - from - next) * share;
    return { from: start, until: start + next };
  }

  function panned(share: number): TimeRange {
    const { from, until } = heading();
    return { from: from + (until - from) * share, until: until + (until - from) * share };
  }

  return {
    range,
    /** `share` is the point that stays still, from 0 at the left to 1 at the right. */
    zoomAt: (factor: number, share: number) => jump(zoomed(factor, share)),
    panBy: (share: number) => jump(panned(share)),
    zoom: (factor: number) => glideTo(zoomed(factor, 0.3)),
    page: (direction: number) => glideTo(panned(direction / 2)),
    fit: () =>
      glideTo({
        from: model.extent.from,
        until: Math.min(model.extent.until, model.extent.from + LONGEST_MS),
      }),
    followNow: () => glideTo(undefined),
    reveal(stay: TimeRange) {
      const { from, until } = heading();
      const margin = (until - from) / 50;
      if (stay.until < from + margin || stay.from > until - margin)
        glideTo(panned((stay.from - from) / (until - from) - 0.35));
    },
  };
}
