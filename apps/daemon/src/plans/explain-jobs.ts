/** What `PlansService` runs in a worker thread. */
export { explainChanges } from '#planning';
