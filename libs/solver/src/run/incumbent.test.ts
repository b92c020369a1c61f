import { expect, it } from 'vitest';
import { prepare } from '../start/prepare.js';
import { smallScenario } from '../testing/small-scenario.js';
import { Exchange } from './exchange.js';
import { Incumbent } from './incumbent.js';

it('stops a run with nothing to place, even before the thread that wrote the solution has', () => {
  const { required } = prepare(smallScenario({ lengthM: 100 }, []));
  const exchange = new Exchange();
  exchange.locked(() => exchange.write(required, 0));

  new Incumbent(required, exchange, () => 0, expect.unreachable, true);

  expect(exchange.stopped).toBe(true);
});
