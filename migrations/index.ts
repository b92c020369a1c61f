import { Core1797700000000 } from './1797700000000-core.js';
import { Feeds1797700100000 } from './1797700100000-feeds.js';

/** In order. A released migration never changes. */
export const MIGRATIONS = [Core1797700000000, Feeds1797700100000];
