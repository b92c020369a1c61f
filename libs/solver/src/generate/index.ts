export { generateDisruptions } from './disruptions.js';
export { generateScenario } from './generate-scenario.js';
export { generateReplan } from './replan-case.js';
export type { GenerateOptions } from './options.js';
export { LINER_RATES, linerCalls, linerQuay } from './liner-traffic.js';
export { Random } from '../random/random.js';
