import { Core1797700000000 } from './1797700000000-core.js';

/** In order. A released migration never changes. */
export const MIGRATIONS = [Core1797700000000];
