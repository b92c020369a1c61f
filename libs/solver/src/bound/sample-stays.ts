import { softminWeight, SPREAD } from './demand.js';
import type { StayList } from './stay-list.js';

/**
 * Makes `short` a sample of about `size` stays of a priced list, which may be `short` itself. The
 * cheapest are all kept, and each dearer one stands for those passed over, so that a call spreads
 * over the sample much as it would over the whole list.
 */
export function sampleStays(
  short: StayList,
  source: StayList,
  temperature: number,
  size: number,
): void {
  const { count, value, least, best } = source;
  const scale = 1 / (2 * SPREAD * temperature);
  const limit = least + SPREAD * temperature;
  let sum = 0;
  let within = 0;
  for (let stay = 0; stay < count; stay++) {
    if (value[stay] > limit) continue;
    sum += softminWeight(value[stay] - least, scale);
    within++;
  }
  const density = within <= size ? Infinity : size / sum;
  let credit = 0.5;
  short.clear();
  for (let stay = 0; stay < count; stay++) {
    if (value[stay] > limit) continue;
    const chance =
      stay === best ? 1 : Math.min(1, density * softminWeight(value[stay] - least, scale));
    if ((credit += chance) < 1) continue;
    credit--;
    short.addFrom(source, stay);
    short.standsFor[short.count - 1] = 1 / chance;
  }
}
