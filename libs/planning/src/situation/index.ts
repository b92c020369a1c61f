export { firstSlotOf, slotMsOf, upToSlot } from '../time.js';
export { sameVesselWarnings } from './same-vessel.js';
export {
  type FactUpdate,
  nextReplanAt,
  type Situation,
  situationOf,
  type Solved,
} from './situation.js';
export { sailedCallOf } from './turnover.js';
