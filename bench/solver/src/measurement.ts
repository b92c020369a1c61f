import { parse } from 'node:path';
import { parseArgs } from 'node:util';
import { describeMachine } from '#benchmark';
import { METHOD_NAMES, type MethodName, type Plan, type Scenario } from '#contracts';
import { verifyPlan } from '#planning';
import { type Column, markdownTable } from '#printing';

export interface Settings {
  method: MethodName;
  timeLimitSeconds: number;
  threads: number;
  /** What is counted depends on the measurement. */
  count: number;
}

/** The files on the command line, and the flags that replace a measurement's own settings. */
export function readArguments(defaults: Settings): {
  files: { path: string; name: string }[];
  settings: Settings;
} {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { method: text, 'time-limit': text, threads: text, count: text },
  });
  const method = METHOD_NAMES.find((name) => name === (values.method ?? defaults.method));
  const numbers = {
    timeLimitSeconds: Number(values['time-limit'] ?? defaults.timeLimitSeconds),
    threads: Math.floor(Number(values.threads ?? defaults.threads)),
    count: Math.floor(Number(values.count ?? defaults.count)),
  };
  if (!method || positionals.length === 0 || !Object.values(numbers).every((value) => value > 0)) {
    const { method, timeLimitSeconds, threads, count } = defaults;
    console.error(
      `usage: FILE... [--method ${method}] [--time-limit ${timeLimitSeconds}] [--threads ${threads}] [--count ${count}]`,
    );
    process.exit(2);
  }
  return {
    files: positionals.map((path) => ({ path, name: parse(path).name })),
    settings: { method, ...numbers },
  };
}

/** No figure is taken from a plan that breaks a rule. */
export function verified(scenario: Scenario, plan: Plan): Plan {
  const [fault] = verifyPlan(scenario, plan).faults;
  if (fault) throw new Error(`${plan.solver.method} gave an invalid plan: ${fault}`);
  return plan;
}

export function printTable<Row>(
  rows: Row[],
  columns: Column<Row>[],
  settings: Settings,
  textColumns = 1,
): void {
  const { method, timeLimitSeconds, threads } = settings;
  console.log(markdownTable(rows, columns, textColumns));
  console.log(
    `\nMethod ${method}, limit ${timeLimitSeconds} s, threads ${threads}. Measured on ${describeMachine()}.`,
  );
}
