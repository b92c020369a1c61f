import type { MethodName } from '#contracts';
import type { Method } from '../run/method.js';
import { alns } from './alns/alns.js';
import { ga } from './evolution/ga.js';
import { heabap } from './evolution/heabap.js';
import { nsga2 } from './evolution/nsga2.js';
import { pso } from './evolution/pso.js';
import { gvns, svns } from './sequence-pair/gvns.js';
import { multiStartVnd, vnd } from './sequence-pair/vnd.js';

export const METHODS: Partial<Record<MethodName, Method>> = {
  vnd,
  'ms-vnd': multiStartVnd,
  gvns,
  svns,
  alns,
  heabap,
  ga,
  pso,
  nsga2,
};
