import { InputError, parseInput, recommendedSettings, terminalSchema } from '#contracts';
import { LINER_RATES } from '#solver';
import { QUAY } from './traffic.js';

export type Settings = Record<string, unknown>;

const { windows, limits, craneTransferMinutes, turnoverMinutes, ...bare } = recommendedSettings();

export const RULE_SETS = {
  /** The recommended weights, and none of the rules that could hold a vessel up. */
  bare,
  /** What `fairlead init` writes when every question is left blank. */
  init: recommendedSettings(),
  /** With gangs by shift, meal breaks and one pilot. The traffic then has wind stops too. */
  crewed: recommendedSettings({ gangs: '12,12,9', breaks: '12:00-12:30,02:00-02:30', pilots: '1' }),
};

export type RuleSet = keyof typeof RULE_SETS;

/** Each of the overrides is a JSON merge patch: objects are merged, and null removes a field. */
export function terminalOf(rules: RuleSet, ...overrides: Settings[]) {
  const fixed = { id: 'closed-loop', clock: 'events', progress: 'reported', quays: [QUAY] };
  const taken = overrides.flatMap(Object.keys).find((name) => name in fixed);
  if (taken) throw new InputError(`the benchmark sets "${taken}" itself; leave it out`);
  const settings = overrides.reduce(patched, { ...LINER_RATES, ...RULE_SETS[rules] });
  return parseInput(terminalSchema, { ...settings, ...fixed });
}

export const isSettings = (value: unknown): value is Settings =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function patched(base: Settings, patch: Settings): Settings {
  const result = { ...base };
  for (const [name, value] of Object.entries(patch)) {
    const old = base[name];
    if (value === null) delete result[name];
    else result[name] = isSettings(value) && isSettings(old) ? patched(old, value) : value;
  }
  return result;
}
