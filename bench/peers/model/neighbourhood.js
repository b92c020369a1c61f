import { windowsOf } from './windows.js';

/** Windows for a part of a complete plan: `size` calls near a random one are free within their period, and those around them are fixed. */
export function neighbourhood(problem, plan, size, random) {
  const windows = windowsOf(problem, plan);
  const centre = windows[random.below(windows.length)].call.index;
  const meanStay =
    windows.reduce((sum, { call }) => sum + plan.end[call.index] - plan.start[call.index], 0) /
    windows.length;
  const distance = ({ index }) =>
    (Math.abs(plan.start[index] - plan.start[centre]) + meanStay) * (1 + random.next());
  const nearest = windows
    .map(({ call }) => ({ index: call.index, distance: distance(call) }))
    .sort((a, b) => a.distance - b.distance);
  const free = nearest.slice(0, size).map(({ index }) => index);
  const from = Math.min(...free.map((index) => plan.start[index])) - Math.ceil(meanStay / 2);
  const until = Math.max(...free.map((index) => plan.end[index])) + Math.ceil(meanStay / 2);
  return windows.flatMap((window) => {
    const { index, shortestStay } = window.call;
    const [start, end] = [plan.start[index], plan.end[index]];
    if (end <= from || start >= until) return [];
    if (!free.includes(index))
      return { ...window, fixed: true, firstStart: start, lastStart: start, lastEnd: end };
    const lastEnd = Math.min(window.lastEnd, until);
    return {
      ...window,
      firstStart: Math.max(window.firstStart, from),
      lastStart: Math.min(window.lastStart, lastEnd - shortestStay),
      lastEnd,
    };
  });
}
