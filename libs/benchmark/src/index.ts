export { bench, type BenchFlags } from './bench.js';
export { reportText } from './report/report-text.js';
export { reportOn } from './report/report.js';
export { geometricMean, mean, median, most } from './report/statistics.js';
export { formatCost, formatSeconds, formatTimes } from './report/number-formats.js';
export { describeMachine } from './results.js';
export { peakMemoryMb } from './run/peak-memory.js';
