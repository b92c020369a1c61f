import { Core1797700000000 } from './1797700000000-core.js';
import { Feeds1797700100000 } from './1797700100000-feeds.js';
import { Replanning1797700200000 } from './1797700200000-replanning.js';

/** In order. A released migration never changes. */
export const MIGRATIONS = [Core1797700000000, Feeds1797700100000, Replanning1797700200000];
