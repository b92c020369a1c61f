import type { MethodName } from '#contracts';
import type { Method } from '../run/method.js';

export const METHODS: Partial<Record<MethodName, Method>> = {};
