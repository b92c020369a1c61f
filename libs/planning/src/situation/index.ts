export { firstSlotOf } from '../time.js';
export type { Estimate } from './estimate.js';
export {
  type FactUpdate,
  nextReplanAt,
  type Situation,
  situationOf,
  type Solved,
} from './situation.js';
