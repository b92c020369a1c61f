// The steps of a replan, other than the search, whose time grows with the terminal. They are pure:
// the daemon runs them in worker threads, and a replay calls them directly.

export { situationOf, soonerOf, soonerTrial, whyOf } from '#planning';
export { adopt, carryOn, cheapestStart, fallBack, repair } from './without-search.js';
export { changesOf, figuresWithBaseline, figuresWithoutBaseline, verified } from './review.js';
