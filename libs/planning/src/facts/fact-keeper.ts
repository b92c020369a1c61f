import { type EventType, type Outcome, quote, type Terminal } from '#contracts';
import { happenedAt } from './berthings.js';
import { compactCraneReports, RECENT_CRANE_REPORTS } from './crane-facts.js';
import type { DraftLog } from './draft-log.js';
import {
  byMoment,
  countBefore,
  type Fact,
  isActual,
  latestOf,
  type LoggedEvent,
  outdates,
} from './fact.js';
import { keptReports } from './kept-reports.js';
import { awaitedBy, whySuperseded } from './standing.js';
import { CRANES, kindOf, subjectOfEvent, targetOf, TERMINAL, TYPES_OF } from './subject.js';
import { isRetired, terminalOf } from './terminal-facts.js';

/** The part of folding that differs between releases. Reports are oldest first. */
export interface FoldingRules {
  keptReports(subject: string, reports: LoggedEvent[]): LoggedEvent[];
  whySuperseded(
    event: LoggedEvent,
    reports: LoggedEvent[],
    terminal: Terminal | undefined,
  ): string | undefined;
}

const THIS_EDITION: FoldingRules = { keptReports, whySuperseded };

/** The types that make a subject known, and so release the events that wait for it. */
const FOUNDING: EventType[] = ['terminal.configured', 'call.announced', 'quay.closed', 'limit.set'];

/**
 * A late report or a retraction can make reports matter that were not kept, so this many of each
 * type are read again. A call has many small ones, and a terminal's can be large.
 */
const LOOK_BACK: Partial<Record<keyof typeof TYPES_OF, number>> = { call: 50, terminal: 12 };

/** The types that decide which other reports matter. */
const REVIVING: EventType[] = [
  'terminal.configured',
  'call.announced',
  'call.revised',
  'call.cancelled',
  'vessel.berthed',
  'vessel.departed',
  'work.reported',
];

/**
 * Keeps each subject's reports, and the outcomes of events, right as events come and are retracted.
 * A held event is among its subject's reports from the start. It has no effect only because the
 * subject is not known.
 */
export class FactKeeper {
  /**
   * Outages add up, so no few reports stand for the rest. After a retraction or a very late report,
   * the cranes' fact holds their whole history, and it is made compact again only when it is to be
   * saved.
   */
  holdsCraneHistory = false;
  private rules = THIS_EDITION;

  constructor(private readonly log: DraftLog) {}

  changedFacts(): Fact[] {
    return this.log
      .changedFacts()
      .map((fact) =>
        fact.subject === CRANES ? { ...fact, reports: compactCraneReports(fact.reports) } : fact,
      );
  }

  async add(event: LoggedEvent, rules = THIS_EDITION): Promise<void> {
    this.rules = rules;
    const wasRetired = isRetired(await this.terminalFacts());
    if (await this.isRetracted(event)) this.log.setOutcome(event, { outcome: 'retracted' });
    else await this.followRetractions(await this.enter(event));
    if ((await this.log.reports(subjectOfEvent(event))).length > 0)
      await this.release(subjectOfEvent(event));
    if (wasRetired && !isRetired(await this.terminalFacts())) await this.release(undefined);
  }

  async terminalFacts(): Promise<Fact[]> {
    return [{ subject: TERMINAL, reports: await this.log.reports(TERMINAL) }];
  }

  async awaitedBy(event: LoggedEvent): Promise<string | undefined> {
    if (event.type === 'event.retracted') {
      const { source, id } = targetOf(event);
      return (await this.log.event({ source, id }))
        ? undefined
        : `there is no event ${quote(id)} from source ${quote(source)} yet`;
    }
    if (event.type === 'terminal.configured' || event.type === 'terminal.retired') return undefined;
    const facts = await this.terminalFacts();
    if (isRetired(facts)) return 'the terminal is retired until it is configured again';
    if (!terminalOf(facts)) return 'the terminal is not configured yet';
    return awaitedBy(event, await this.log.reports(event.subject));
  }

  /** Only a later retraction undoes a retraction, so two cannot undo each other. */
  private async isRetracted(event: LoggedEvent): Promise<boolean> {
    const retraction = (await this.log.reports(subjectOfEvent(event))).at(-1);
    return event.type === 'event.retracted'
      ? outdates(retraction, event)
      : retraction !== undefined;
  }

  /**
   * A retraction that has come or gone decides its target anew, and the target may be a retraction
   * in its turn.
   */
  private async followRetractions(first: LoggedEvent): Promise<void> {
    for (let event = first; event.type === 'event.retracted';) {
      const target = await this.log.event(targetOf(event));
      if (!target) return;
      const retracted = await this.isRetracted(target.event);
      if (retracted === (target.outcome === 'retracted')) return;
      event = target.event;
      await (retracted ? this.withdraw(event, target.outcome) : this.enter(event));
    }
  }

  private async enter(event: LoggedEvent): Promise<LoggedEvent> {
    const { subject } = event;
    const before = await this.log.reports(subject);
    const founds = FOUNDING.includes(event.type) && !latestOf(before, event.type);
    if (subject === CRANES) await this.enterCraneReport(event, before);
    else if (mayRevive(event, before)) await this.lookBack(subject, [...before, event]);
    else this.keep(subject, before.toSpliced(countBefore(before, event), 0, event));
    await this.judge(event);
    if (founds) await this.release(subject === TERMINAL ? undefined : subject);
    return event;
  }

  private async withdraw(event: LoggedEvent, outcome: Outcome): Promise<void> {
    const { subject, type, sequence } = event;
    if (subject === CRANES) return this.withdrawCraneReport(event, outcome);
    const before = await this.log.reports(subject);
    this.log.setOutcome(event, { outcome: 'retracted' }, outcome);
    const others = before.filter((report) => report.sequence !== sequence);
    await this.lookBack(subject, others);
    if (others.length === before.length) return;

    const after = await this.log.reports(subject);
    const isUnknown = FOUNDING.includes(type) && !latestOf(after, type);
    for (const report of after) {
      const current = await this.log.event(report);
      if (current?.outcome === 'superseded' || isUnknown)
        await this.judge(report, current?.outcome);
    }
  }

  private keep(subject: string, ordered: LoggedEvent[]): void {
    this.log.setReports(subject, this.rules.keptReports(subject, ordered));
  }

  private async lookBack(subject: string, known: LoggedEvent[]): Promise<void> {
    const [types, count = 1] = [TYPES_OF[kindOf(subject)], LOOK_BACK[kindOf(subject)]];
    const reports = inOrder(known, await this.log.latest(subject, types, count));
    // A feed may have repeated the schedule any number of times since the last work report.
    const progress = latestOf(reports, 'work.reported');
    const base = progress && (await this.log.latest(subject, ['call.announced'], 1, progress));
    this.keep(subject, base ? inOrder(reports, base) : reports);
  }

  private async enterCraneReport(event: LoggedEvent, before: LoggedEvent[]): Promise<void> {
    const needsHistory =
      this.holdsCraneHistory || outdates(before.at(-RECENT_CRANE_REPORTS), event);
    const reports = needsHistory ? await this.craneHistory() : [...before];
    reports.splice(countBefore(reports, event), 0, event);
    if (!needsHistory) this.keep(CRANES, reports);
  }

  private async withdrawCraneReport(event: LoggedEvent, outcome: Outcome): Promise<void> {
    const history = await this.craneHistory();
    history.splice(countBefore(history, event), 1);
    this.log.setOutcome(event, { outcome: 'retracted' }, outcome);
    const id = event.type === 'crane.failed' ? event.data.id : undefined;
    if (id === undefined) return;
    const successor = history.findLast(
      (report) => report.type === 'crane.failed' && report.data.id === id,
    );
    if (successor) await this.judge(successor, (await this.log.event(successor))?.outcome);
  }

  private async craneHistory(): Promise<LoggedEvent[]> {
    if (!this.holdsCraneHistory) {
      const history = await this.log.latest(CRANES, TYPES_OF.cranes, Infinity);
      this.log.setReports(CRANES, history.sort(byMoment));
    }
    this.holdsCraneHistory = true;
    return this.log.reports(CRANES);
  }

  private async release(subject: string | undefined): Promise<void> {
    for (const event of await this.log.held(subject)) await this.judge(event, 'held');
  }

  private async judge(event: LoggedEvent, before?: Outcome): Promise<void> {
    const awaited = await this.awaitedBy(event);
    if (awaited) return this.log.setOutcome(event, { outcome: 'held', reason: awaited }, before);
    const terminal = terminalOf(await this.terminalFacts());
    const reason = this.rules.whySuperseded(event, await this.log.reports(event.subject), terminal);
    this.log.setOutcome(event, { outcome: reason ? 'superseded' : 'applied', reason }, before);
  }
}

/**
 * Only if something has been reported since the moment that it speaks of can an event make a
 * dropped report matter.
 */
function mayRevive(event: LoggedEvent, kept: LoggedEvent[]): boolean {
  const last = kept.at(-1);
  if (!last || !REVIVING.includes(event.type)) return false;
  return outdates(last, event) || (isActual(event) && happenedAt(event) <= Date.parse(last.time));
}

function inOrder(some: LoggedEvent[], more: LoggedEvent[]): LoggedEvent[] {
  const distinct = new Map([...some, ...more].map((report) => [report.sequence, report]));
  return [...distinct.values()].sort(byMoment);
}
