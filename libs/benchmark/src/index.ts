export { bench, type BenchFlags } from './bench.js';
export { reportText } from './report/report-text.js';
export { reportOn } from './report/report.js';
export { geometricMean, mean, median, most } from './report/statistics.js';
export {
  type Column,
  formatCost,
  formatSeconds,
  formatTimes,
  markdownTable,
} from './report/table.js';
export { describeMachine } from './results.js';
export { peakMemoryMb } from './run/peak-memory.js';
