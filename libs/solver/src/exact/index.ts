import type { MethodName } from '#contracts';
import type { Method } from '../run/method.js';
import { benders } from './benders/benders.js';

export { prove } from './prove.js';

export const METHODS: Partial<Record<MethodName, Method>> = { benders: { search: benders, merges: true } };
