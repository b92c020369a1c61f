export { LagrangianBound } from './lagrangian-bound.js';
export { PriceRows } from './price-rows.js';
export { Prices } from './prices.js';
