export * from './chart/index.js';
export { COLOURS } from './chart/palette.js';
export { line, shape, text, toXml } from './chart/shape.js';
export { isNewVersion } from './explain/diff.js';
export { explainChanges, whyChain } from './explain/explain-changes.js';
export * from './facts/index.js';
export * from './situation/index.js';
export { figuresOf } from './figures.js';
export { type Verdict, verifyPlan } from './verify/verify-plan.js';
export { limitsAt, type LimitSpan, limitSpans } from './limit-spans.js';
export {
  type CraneJob,
  craneSheet,
  parseShiftStarts,
  type Shift,
  shiftStartsOf,
} from './crane-sheet.js';
export { soonerOf, soonerTrial } from './explain/why/sooner.js';
export { whyOf } from './explain/why/why.js';
export { performanceOf } from './performance/performance.js';
export { sailedStays } from './performance/sailed-stays.js';
