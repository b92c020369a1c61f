import { Core1797700000000 } from './1797700000000-core.js';
import { Feeds1797700100000 } from './1797700100000-feeds.js';
import { Replanning1797700200000 } from './1797700200000-replanning.js';
import { Approvals1797700300000 } from './1797700300000-approvals.js';

/** In order. A released migration never changes. */
export const MIGRATIONS = [
  Core1797700000000,
  Feeds1797700100000,
  Replanning1797700200000,
  Approvals1797700300000,
];
