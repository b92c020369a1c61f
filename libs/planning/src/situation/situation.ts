import {
  type Call,
  type Closure,
  formatTime,
  HOUR_MS,
  mostCallsOf,
  type Outage,
  type Plan,
  type PreviousAssignment,
  referenceFaults,
  type Scenario,
  type Terminal,
  type Warning,
} from '#contracts';
import { type CallFacts, callFactsOf } from '../facts/call-facts.js';
import { outagesOf } from '../facts/crane-facts.js';
import { byMoment, type Fact } from '../facts/fact.js';
import { CRANES, kindOf } from '../facts/subject.js';
import { closureOf, isRetired, limitOf, terminalOf } from '../facts/terminal-facts.js';
import { firstSlotOf, periodOf } from '../time.js';
import { CallSituation, type Setting } from './call-situation.js';
import type { Estimate } from './estimate.js';

/** A plan with the scenario that it answers. */
export interface Solved {
  scenario: Scenario;
  plan: Pick<Plan, 'assignments' | 'unplaced' | 'warnings' | 'cost'>;
}

export interface FactUpdate {
  subject: string;
  /** False when no replan needs this fact until another event changes it. */
  live: boolean;
  estimate: Estimate | null;
}

export interface Situation {
  scenario: Scenario;
  /** To add to the plan's own. */
  warnings: Warning[];
  /** To save once the replan is over. */
  updates: FactUpdate[];
  /** When the next call enters the horizon. */
  nextEntry?: string;
}

interface OpenCall {
  fact: Fact;
  known: CallFacts;
  eta: number;
}

const retire = ({ subject, estimate = null }: Fact): FactUpdate => ({
  subject,
  live: false,
  estimate,
});
const byId = (a: OpenCall, b: OpenCall) => (a.fact.subject < b.fact.subject ? -1 : 1);

/** Vessels alongside, the ones whose place is known first; then pinned calls, the oldest pin first; then the rest by ETA. */
function byPrecedence(a: OpenCall, b: OpenCall): number {
  const rankOf = ({ known: { berthed, pin } }: OpenCall) =>
    berthed ? Number((berthed.data.positionM ?? berthed.data.berth) === undefined) : pin ? 2 : 3;
  const pinOrder = a.known.pin && b.known.pin ? byMoment(a.known.pin, b.known.pin) : 0;
  return rankOf(a) - rankOf(b) || (rankOf(a) === 2 && pinOrder) || a.eta - b.eta || byId(a, b);
}

function callsOf(facts: Fact[], setting: Setting, published: Solved | undefined) {
  const updates: FactUpdate[] = [];
  const open: OpenCall[] = [];
  const horizonMs = setting.terminal.horizonHours * HOUR_MS;
  let nextEntry = Infinity;
  for (const fact of facts.filter(({ subject }) => kindOf(subject) === 'call')) {
    const known = callFactsOf(fact);
    if (!known || known.status === 'departed' || known.status === 'cancelled') {
      updates.push(retire(fact));
      continue;
    }
    const eta = Date.parse(known.call.eta);
    if (known.berthed || eta - horizonMs <= Date.parse(setting.now))
      open.push({ fact, known, eta });
    else nextEntry = Math.min(nextEntry, eta - horizonMs);
  }

  const calls: Call[] = [];
  const warnings: Warning[] = [];
  const assignments = new Map(
    published?.plan.assignments.map((assignment) => [assignment.call, assignment]),
  );
  for (const { fact, known } of open.sort(byPrecedence)) {
    if (calls.length === mostCallsOf(setting.terminal)) {
      const message = `More than ${calls.length} calls are in the horizon, and the latest are not planned. Shorten horizonHours, or cancel calls.`;
      warnings.push({ code: 'too-many-calls', message });
      break;
    }
    const situation = new CallSituation(
      setting,
      known,
      fact.estimate ?? {},
      assignments.get(known.call.id),
    );
    const estimate = Object.keys(situation.estimate).length > 0 ? situation.estimate : null;
    if (situation.call) calls.push(situation.call);
    warnings.push(...situation.warnings);
    if (!situation.call || JSON.stringify(estimate) !== JSON.stringify(fact.estimate ?? null)) {
      updates.push({ subject: fact.subject, live: situation.call !== undefined, estimate });
    }
  }
  return { calls, warnings, updates, nextEntry };
}

function unknownWarning(
  terminal: Terminal,
  part: 'crane' | 'quay',
  id: string,
  what: string,
  fix: string,
): Warning[] {
  if (referenceFaults(terminal, part, id, '').length === 0) return [];
  return [
    {
      code: 'unknown-reference',
      message: `${what} names ${part} ${id}, which the terminal does not have, and is ignored. ${fix}.`,
    },
  ];
}

function obstaclesOf(facts: Fact[], { terminal, firstSlot }: Setting) {
  const outages: Outage[] = [];
  const closures: Closure[] = [];
  const warnings: Warning[] = [];
  const updates = facts.filter(({ subject }) => kindOf(subject) === 'event').map(retire);
  for (const outage of outagesOf(facts.find(({ subject }) => subject === CRANES)?.reports ?? [])) {
    if (periodOf(outage).until <= firstSlot.from) continue;
    const unknown = unknownWarning(
      terminal,
      'crane',
      outage.crane,
      'An outage',
      'Retract its crane.failed',
    );
    if (unknown.length === 0) outages.push(outage);
    warnings.push(...unknown);
  }
  for (const fact of facts
    .filter(({ subject }) => kindOf(subject) === 'closure')
    .sort((a, b) => (a.subject < b.subject ? -1 : 1))) {
    const closure = closureOf(fact);
    if (!closure || periodOf(closure).until <= firstSlot.from) {
      updates.push(retire(fact));
      continue;
    }
    const unknown = unknownWarning(
      terminal,
      'quay',
      closure.quay,
      `Closure ${closure.id}`,
      'Reopen it',
    );
    if (unknown.length === 0) closures.push(closure);
    warnings.push(...unknown);
  }
  return { outages, closures, warnings, updates };
}

function previousOf(
  calls: Call[],
  { quays }: Terminal,
  published: Solved | undefined,
): PreviousAssignment[] {
  const planned = new Set(calls.map(({ id }) => id));
  return (published?.plan.assignments ?? [])
    .filter(({ call, quay }) => planned.has(call) && quays.some(({ id }) => id === quay))
    .map(({ call, quay, positionM, start, end, cranes }) => ({
      call,
      quay,
      positionM,
      start,
      end,
      cranes,
    }));
}

/** What the next plan must answer, from the live facts and the published plan. There is none until the terminal is configured. */
export function situationOf({
  facts,
  now,
  published,
}: {
  facts: Fact[];
  now: string;
  published?: Solved;
}): Situation | undefined {
  const terminal = terminalOf(facts);
  if (!terminal || isRetired(facts)) return undefined;
  const firstSlot = firstSlotOf({ now, terminal });
  const setting = {
    terminal,
    now,
    firstSlot,
    publishedFrom: published ? firstSlotOf(published.scenario).from : Infinity,
    taken: [],
  };
  const { calls, nextEntry, ...ofCalls } = callsOf(facts, setting, published);
  const { outages, closures, ...ofObstacles } = obstaclesOf(facts, setting);
  const limits = facts
    .flatMap((fact) => limitOf(fact) ?? [])
    .filter((limit) => periodOf(limit).until > firstSlot.from);
  return {
    scenario: {
      now,
      terminal,
      calls,
      outages,
      closures,
      ...(limits.length > 0 && { limits }),
      previous: previousOf(calls, terminal, published),
    },
    warnings: [...ofCalls.warnings, ...ofObstacles.warnings],
    updates: [...ofCalls.updates, ...ofObstacles.updates],
    ...(nextEntry < Infinity && { nextEntry: formatTime(nextEntry) }),
  };
}

/** When the plan next goes out of date if no event comes: a call enters the horizon, or a vessel is overdue to berth or sail. */
export function nextReplanAt(
  { scenario, nextEntry }: Pick<Situation, 'scenario' | 'nextEntry'>,
  plan: Pick<Plan, 'assignments'>,
): string | undefined {
  const firstSlot = firstSlotOf(scenario);
  const berthed = new Set(scenario.calls.filter((call) => call.berthed).map(({ id }) => id));
  const lapses = plan.assignments.map(({ call, start, end }) =>
    berthed.has(call) || scenario.terminal.progress === 'assumed'
      ? Date.parse(end)
      : Date.parse(start) + firstSlot.until - firstSlot.from,
  );
  const soonest = Math.min(
    nextEntry === undefined ? Infinity : Date.parse(nextEntry),
    ...lapses.map((time) => Math.max(time, firstSlot.until)),
  );
  return soonest < Infinity ? formatTime(soonest) : undefined;
}
