import { z } from 'zod';
import { InputError, parseInput, type ScenarioInput } from '#contracts';
import { callId, TIME_IN_PORT, timeAt } from './periods.js';

/** The files measure lengths in sections of the quay. */
const SECTION_M = 50;

const amount = z.number().min(0).max(100_000);
const amounts = z.array(amount);
const instanceSchema = z.object({
  n_ships: z.int(),
  n_periods: z.int().min(1).max(100_000),
  berth_len: amounts,
  arrival_time: amounts,
  /** For each ship one time, or one for each section in which its low end may lie. */
  handling_time: z.array(z.union([amount, z.array(amount.nullable())])),
  ship_len: amounts,
  ship_importance: amounts.optional(),
  desired_completion_time: amounts.optional(),
});
type Instance = z.output<typeof instanceSchema>;

/** Santini's hybrid problem, with handling times that are fixed or depend on the position. */
export function santiniScenario(data: unknown): ScenarioInput {
  const instance = parseInput(instanceSchema, data);
  checkLengths(instance);
  let lengthM = 0;
  const berths = instance.berth_len.map((length, index) => ({
    id: `B${index + 1}`,
    fromM: lengthM,
    toM: (lengthM += length * SECTION_M),
  }));
  const isGrid =
    instance.berth_len.every((length) => length === instance.berth_len[0]) &&
    !instance.handling_time.some(Array.isArray);
  const layout = isGrid ? { gridM: instance.berth_len[0] * SECTION_M } : { berths };

  const calls = instance.handling_time.map((hours, ship) => {
    const hullM = instance.ship_len[ship] * SECTION_M;
    const hoursByBerth = (times: (number | null)[]) =>
      Object.fromEntries(
        berths.flatMap(({ id, fromM }, berth) => {
          const time = times[berth];
          return time === null || fromM + hullM > lengthM ? [] : [[id, time]];
        }),
      );
    return {
      id: callId(ship),
      vessel: { lengthM: hullM },
      eta: timeAt(instance.arrival_time[ship]),
      deadline: timeAt(instance.n_periods),
      work: Array.isArray(hours) ? { hoursByBerth: hoursByBerth(hours) } : { hours },
      ...weightsOf(instance, ship),
    };
  });
  const quays = [{ id: 'A', lengthM, ...layout }];
  return {
    now: timeAt(0),
    terminal: { id: 'barcelona', slotMinutes: 60, costs: TIME_IN_PORT, quays },
    calls,
  };
}

/** A ship's importance weighs its waiting and handling, or its waiting and tardiness. */
function weightsOf({ ship_importance, desired_completion_time }: Instance, ship: number) {
  const weight = ship_importance?.[ship] ?? 1;
  const due = desired_completion_time?.[ship];
  if (due !== undefined) {
    const costs = { waitPerHour: weight, alongsidePerHour: 0, latePerHour: weight };
    return { due: timeAt(due), costs };
  }
  return weight === 1 ? {} : { costs: { waitPerHour: weight, alongsidePerHour: weight } };
}

function checkLengths({ n_ships, n_periods, berth_len, ...lists }: Instance): void {
  const refuse = (path: string, message: string) => new InputError([{ path, message }]);
  for (const [name, list] of Object.entries(lists)) {
    if (list.length !== n_ships)
      throw refuse(name, `has ${list.length} values, and n_ships is ${n_ships}`);
  }
  for (const [ship, hours] of lists.handling_time.entries()) {
    if (Array.isArray(hours) && hours.length !== berth_len.length) {
      const message = `has ${hours.length} values, and berth_len has ${berth_len.length}`;
      throw refuse(`handling_time[${ship}]`, message);
    }
  }
}
