import type { MethodName } from '#contracts';
import { ALL_RULES } from '../problem/rules.js';
import { fcfs } from '../start/fcfs.js';
import type { Method } from '../run/method.js';
import { UnsupportedScenarioError } from './unsupported-scenario-error.js';

type Methods = Partial<Record<MethodName, Method>>;

const search = async (): Promise<Methods> => (await import('./auto.js')).METHODS;
const exact = async (): Promise<Methods> => (await import('../exact/index.js')).METHODS;
const literature = async (): Promise<Methods> => (await import('../literature/index.js')).METHODS;

/** Loads only the families that it must look in. */
export async function loadMethod(name: MethodName): Promise<Method> {
  if (name === 'fcfs') return { supports: ALL_RULES, start: fcfs, search: () => undefined };
  for (const family of [search, exact, literature]) {
    const method = (await family())[name];
    if (method) return method;
  }
  throw new UnsupportedScenarioError(`there is no method "${name}"; use auto`);
}
