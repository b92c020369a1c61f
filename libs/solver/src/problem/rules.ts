import type { Problem } from './problem.js';

const hasLimit = (on: string) => (problem: Problem) =>
  problem.capacities.some((own) => own.on === on);

/**
 * The rules that a method must take care of itself, each with the test of whether a problem has it.
 * The others are compiled into each call's places, times and costs, so every method keeps them.
 */
const RULES = {
  craneTransferMinutes: ({ transferSlots }) => transferSlots > 0,
  perCraneStint: ({ calls }) => calls.some((call) => call.stintCost > 0 && call.maxCranes > 0),
  perCraneChange: ({ calls }) =>
    calls.some(
      (call) => call.craneChangeCost > 0 && (call.maxCranes > 0 || !!call.previous?.cranes?.length),
    ),
  perEndChange: ({ calls }) => calls.some(({ soonerEndCost }) => soonerEndCost > 0),
  turnoverMinutes: ({ calls }) => calls.some(({ turnoverSlots }) => turnoverSlots > 0),
  'work.cranes': ({ calls }) => calls.some(({ source: { work } }) => 'cranes' in work),
  'limits on cranes': hasLimit('cranes'),
  'limits on movements': hasLimit('movements'),
} satisfies Record<string, (problem: Problem) => boolean>;

export type Rule = keyof typeof RULES;
export const ALL_RULES = Object.keys(RULES) as Rule[];

/** Under these it matters which crane works, and not only how many do. */
export const RULES_OF_NAMED_CRANES: Rule[] = [
  'craneTransferMinutes',
  'perCraneStint',
  'perCraneChange',
];

export const hasRule = (problem: Problem, rule: Rule): boolean => RULES[rule](problem);

/** Names the rules of a problem that are not among those `supported`, if it has any. */
export function whyUnsupported(problem: Problem, supported: readonly Rule[]): string | undefined {
  const refused = ALL_RULES.filter((rule) => !supported.includes(rule) && hasRule(problem, rule));
  return refused.length > 0 ? `it does not support ${refused.join(', ')}` : undefined;
}
