import type { MethodName } from '#contracts';
import type { Method } from '../run/method.js';
import { search } from './search.js';

const vns: Method = { search, merges: true };

export const METHODS: Partial<Record<MethodName, Method>> = { vns, auto: vns };
