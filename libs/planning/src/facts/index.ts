export { checkNotAhead } from './admission.js';
export { type CallFacts, callFactsOf } from './call-facts.js';
export { type Fact, type FactSource, type LoggedEvent, type Moment, NO_FACTS } from './fact.js';
export { type Arrival, Fold, type LogState } from './fold.js';
export { reviseCall } from './revise-call.js';
export type { EventOutcome } from './standing.js';
export { APPROVAL as APPROVAL_SUBJECT, subjectOf, subjectOfCall } from './subject.js';
export { supposeEvents } from './suppose.js';
export { adoptionOf, approvalOf, isRetired, nowOf, terminalOf } from './terminal-facts.js';
