import {
  type Call,
  formatTime,
  type Plan,
  type PreviousAssignment,
  type Scenario,
  type Terminal,
  type Warning,
} from '#contracts';
import { type CallFacts, callFactsOf } from '../facts/call-facts.js';
import { outagesOf } from '../facts/crane-facts.js';
import type { Estimate } from '../facts/estimate.js';
import { type Fact, reportsOf } from '../facts/fact.js';
import { inTodaysNames } from '../facts/place-names.js';
import { CRANES, kindOf } from '../facts/subject.js';
import { erasOf, isRetired, limitOf, terminalOf } from '../facts/terminal-facts.js';
import { firstSlotOf } from '../time.js';
import { Calls } from './calls.js';
import { isSpent, Obstacles } from './obstacles.js';
import type { CallFile, Planned, Setting } from './setting.js';
import { extendSpells, lastWorkedOf, rememberedSpells } from './spells.js';
import { turnoverClosures } from './turnover.js';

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
  /** When the scenario next changes by time alone, as when a call enters the horizon. */
  nextEntry?: string;
}

/**
 * What the next plan must answer, from the live facts and the published plan. There is none until
 * the terminal is configured, or once it is retired.
 */
export function situationOf(given: {
  facts: Fact[];
  now: string;
  published?: Solved;
  /**
   * The version that an undo is to bring back. Noise is then judged against it, and not against the
   * published one.
   */
  goingBackTo?: Solved;
}): Situation | undefined {
  const { now, published, goingBackTo = published } = given;
  const facts = given.facts.toSorted((a, b) => (a.subject < b.subject ? -1 : 1));
  const terminal = terminalOf(facts);
  if (!terminal || isRetired(facts)) return undefined;
  const setting: Setting = {
    terminal,
    eras: erasOf(facts),
    now,
    firstSlot: firstSlotOf({ now, terminal }),
    outages: outagesOf(reportsOf(facts, CRANES)),
    limits: facts.flatMap((fact) => limitOf(fact) ?? []),
  };
  const callFacts = facts.filter(({ subject }) => kindOf(subject) === 'call');
  const files = callFilesOf(callFacts, setting, published, goingBackTo);
  const { calls, sailings, taken, stays, over, ...ofCalls } = new Calls(setting, [
    ...files.values(),
  ]);
  const { outages, closures, limits, ...ofObstacles } = new Obstacles(setting, facts);
  const turnovers = sailings.flatMap((sailing) => turnoverClosures(setting, sailing, taken));
  const lastWorked = mindsTransfers(terminal, calls) ? lastWorkedOf(terminal, stays) : [];
  const nextEntry = Math.min(ofCalls.nextChange, ofObstacles.renewAt);
  return {
    scenario: {
      now,
      terminal,
      calls,
      outages,
      closures: [...closures, ...turnovers],
      ...(limits.length > 0 && { limits }),
      ...(lastWorked.length > 0 && { lastWorked }),
      previous: previousOf(calls, terminal, [...files.values()]),
    },
    warnings: [...ofCalls.warnings, ...ofObstacles.warnings],
    updates: facts.flatMap((fact) => {
      const { subject, estimate: before = null } = fact;
      const file = files.get(subject);
      const estimate = file ? estimateOf(file) : before;
      const isCall = kindOf(subject) === 'call';
      const live = isCall ? file !== undefined && !over.has(file) : !isSpent(fact, setting);
      const isSame = live && JSON.stringify(estimate) === JSON.stringify(before);
      return isSame ? [] : [{ subject, live, estimate }];
    }),
    ...(nextEntry < Infinity && { nextEntry: formatTime(nextEntry) }),
  };
}

/** Finds a call in a version. */
function finderIn(version: Solved | undefined): (id: string) => Planned {
  const calls = new Map(version?.scenario.calls.map((call) => [call.id, call]));
  const assignments = new Map(version?.plan.assignments.map((each) => [each.call, each]));
  return (id) => ({ call: calls.get(id), assignment: assignments.get(id) });
}

/** Nothing, if what a version had was the visit before. */
function ofThisVisit(planned: Planned, { follows = -Infinity }: CallFacts): Planned {
  const berthed = planned.call?.berthed;
  return berthed && Date.parse(berthed.at) <= follows ? {} : planned;
}

/** By subject, of the calls that are announced. */
function callFilesOf(facts: Fact[], setting: Setting, version?: Solved, steady?: Solved) {
  const { terminal, eras, firstSlot } = setting;
  const [inVersion, inSteady] = [finderIn(version), finderIn(steady)];
  const inForce = { from: version ? firstSlotOf(version.scenario).from : 0, until: firstSlot.from };
  const files = new Map<string, CallFile>();
  for (const { subject, reports, estimate } of facts) {
    const known = callFactsOf({ subject, reports: inTodaysNames(reports, eras) }, terminal);
    if (!known) continue;
    const published = inVersion(known.call.id);
    const remembered = estimate && estimate.follows === known.follows ? estimate : {};
    files.set(subject, {
      facts: known,
      remembered,
      spells: extendSpells(rememberedSpells(estimate ?? {}), published, inForce),
      published: ofThisVisit(published, known),
      steadiedBy: ofThisVisit(inSteady(known.call.id), known),
      estimate: remembered,
      warnings: [],
    });
  }
  return files;
}

function estimateOf({ estimate, spells, facts: { follows } }: CallFile): Estimate | null {
  const whole = { ...estimate, follows, spells: spells.length > 0 ? spells : undefined };
  return JSON.stringify(whole) === '{}' ? null : whole;
}

function mindsTransfers(terminal: Terminal, calls: Call[]): boolean {
  const paysForStints = [terminal, ...calls].some(({ costs }) => costs?.perCraneStint);
  return paysForStints || Boolean(terminal.craneTransferMinutes);
}

function previousOf(calls: Call[], { quays }: Terminal, files: CallFile[]): PreviousAssignment[] {
  const planned = new Map(files.map((file) => [file.facts.call.id, file.published]));
  return calls.flatMap(({ id, eta }) => {
    const { assignment, call: was } = planned.get(id) ?? {};
    if (!assignment || !quays.some((quay) => quay.id === assignment.quay)) return [];
    const { call, quay, positionM, start, end, cranes } = assignment;
    const plannedFor = was && was.eta !== eta && { eta: was.eta };
    return { call, quay, positionM, start, end, cranes, ...plannedFor };
  });
}

/**
 * When the plan next goes out of date if no event comes: a call enters the horizon, or a vessel is
 * overdue to berth or sail.
 */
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
