import { formatTime, HOUR_MS, type Scenario, timeSchema } from '#contracts';

const DAY_MS = 24 * HOUR_MS;
const DELAY_HOURS = 6;

/** A copy with every time in it moved. */
function shifted<Value>(value: Value, ms: number): Value {
  return JSON.parse(JSON.stringify(value), (_, part) =>
    timeSchema.safeParse(part).success ? formatTime(Date.parse(part) + ms) : part,
  );
}

/**
 * The same traffic over `copies` times the period, which is the whole days up to the last arrival.
 * Only the first copy has berthed calls.
 */
export function tiled(scenario: Scenario, copies: number): Scenario {
  const { now, terminal, calls, outages, closures } = scenario;
  const periodMs =
    DAY_MS *
    Math.max(1, ...calls.map(({ eta }) => Math.ceil((Date.parse(eta) - Date.parse(now)) / DAY_MS)));
  const repeat = <Item extends object>(items: Item[]): Item[] =>
    Array.from({ length: copies }, (_, copy) =>
      shifted(items, copy * periodMs)
        .filter((item) => copy === 0 || !('berthed' in item))
        .map((item) => ('id' in item ? { ...item, id: `${item.id}.${copy + 1}` } : item)),
    ).flat();
  const tide = terminal.tide && { ...terminal.tide, windows: repeat(terminal.tide.windows) };
  return {
    now,
    terminal: { ...terminal, tide },
    calls: repeat(calls),
    outages: repeat(outages),
    closures: repeat(closures),
    previous: [],
  };
}

/** One call arrives six hours later. Successive turns pick calls that are spread over the list. */
export function withDelay(scenario: Scenario, turn: number): Scenario {
  const open = scenario.calls.filter(({ berthed }) => !berthed);
  const late = open[Math.floor(((turn * 0.618034) % 1) * open.length)];
  const calls = scenario.calls.map((call) =>
    call === late
      ? { ...call, ...shifted({ eta: call.eta, earliest: call.earliest }, DELAY_HOURS * HOUR_MS) }
      : call,
  );
  return { ...scenario, calls };
}
