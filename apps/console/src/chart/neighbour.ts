import type { ChartFrame, ChartModel, ChartVessel } from '#planning';

export const ARROWS: Record<string, [across: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/**
 * Left and right go through the calls in order of start, so that each can be reached. Up and down
 * go to the nearest on screen.
 */
export function neighbour(
  { vessels }: ChartModel,
  frame: ChartFrame,
  origin: ChartVessel | undefined,
  [across, down]: [number, number],
) {
  if (!origin) return vessels.find(({ until }) => until > frame.range.from) ?? vessels.at(-1);
  if (across !== 0) return vessels[vessels.indexOf(origin) + across];
  const top = ({ quay, fromM }: ChartVessel) => {
    const band = frame.bands.get(quay);
    return band ? band.top + fromM * band.pxPerM : NaN;
  };
  const distance = (other: ChartVessel) =>
    Math.abs(top(other) - top(origin)) +
    (Math.abs(other.from + other.until - origin.from - origin.until) / 2) * frame.pxPerMs;
  return vessels
    .filter((other) => (top(other) - top(origin)) * down > 0)
    .sort((a, b) => distance(a) - distance(b))[0];
}
