export { axisHeightOf, ChartFrame } from './chart-frame.js';
export {
  type ChartModel,
  chartModel,
  type ChartVessel,
  metresTaken,
  type Stay,
} from './chart-model.js';
export { chartSvg } from './chart-svg.js';
export { drawAxis } from './draw-axis.js';
export { drawPlot } from './draw-plot.js';
export { legendOf } from './legend.js';
export { durationLabel, localTimeLabel, type TimeRange } from './local-time.js';
export { drawPatterns } from './palette.js';
export type { Shape } from './shape.js';
