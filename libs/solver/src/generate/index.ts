export { generateDisruptions } from './disruptions.js';
export { generateScenario } from './generate-scenario.js';
export type { GenerateOptions } from './options.js';
