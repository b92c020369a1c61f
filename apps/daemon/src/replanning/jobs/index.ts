// The steps of a replan, other than the search, whose time grows with the terminal. They are pure:
// the daemon runs them in worker threads, and a replay calls them directly.

export { situationOf, soonerOf, soonerTrial, whyOf } from '#planning';
export { carryOn } from './carry-on.js';
export { adopt, cheapestStart, fallBack, repair } from './repairs.js';
export { changesOf, figuresWithBaseline, figuresWithoutBaseline, verified } from './review.js';
