export * from './chart/index.js';
export { COLOURS } from './chart/palette.js';
export { line, shape, text, toXml } from './chart/shape.js';
export { isNewVersion } from './explain/diff.js';
export { explainChanges, whyChain } from './explain/explain-changes.js';
export { checkNotAhead } from './facts/admission.js';
export { type CallFacts, callFactsOf } from './facts/call-facts.js';
export {
  type Fact,
  type FactSource,
  type LoggedEvent,
  type Moment,
  NO_FACTS,
} from './facts/fact.js';
export { type Arrival, Fold, type LogState } from './facts/fold.js';
export type { EventOutcome } from './facts/standing.js';
export { subjectOf, subjectOfCall } from './facts/subject.js';
export { supposeEvents } from './facts/suppose.js';
export { nowOf, terminalOf } from './facts/terminal-facts.js';
export { figuresOf } from './figures.js';
export type { Estimate } from './situation/estimate.js';
export {
  type FactUpdate,
  nextReplanAt,
  type Situation,
  situationOf,
  type Solved,
} from './situation/situation.js';
export { type Verdict, verifyPlan } from './verify/verify-plan.js';
