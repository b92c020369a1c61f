import { type EventType, type Outcome, quote } from '#contracts';
import { RECENT_CRANE_REPORTS } from './crane-facts.js';
import type { DraftLog } from './draft-log.js';
import { countBefore, type Fact, latestOf, type LoggedEvent, outdates } from './fact.js';
import { awaitedBy, compact, standingOf } from './standing.js';
import { CRANES, subjectOfEvent, targetOf, TERMINAL } from './subject.js';

/** The types that make a subject known, and so release the events that wait for it. */
const FOUNDING: EventType[] = ['terminal.configured', 'call.announced', 'quay.closed', 'limit.set'];

/**
 * Keeps each subject's reports, and the outcomes of events, right as events come and are retracted.
 * A held event is among its subject's reports from the start. It has no effect only because the subject is not known.
 */
export class FactKeeper {
  /**
   * Outages add up, so no few reports stand for the rest. After a retraction or a very late report, the cranes' fact holds their whole
   * history, and it is made compact again only when it is to be saved.
   */
  holdsCraneHistory = false;

  constructor(private readonly log: DraftLog) {}

  changedFacts(): Fact[] {
    return this.log
      .changedFacts()
      .map((fact) =>
        fact.subject === CRANES ? { ...fact, reports: compact(CRANES, fact.reports) } : fact,
      );
  }

  async add(event: LoggedEvent): Promise<void> {
    if (await this.isRetracted(event)) this.log.setOutcome(event, { outcome: 'retracted' });
    else await this.followRetractions(await this.enter(event));
    if ((await this.log.reports(subjectOfEvent(event))).length > 0)
      await this.release(subjectOfEvent(event));
  }

  async awaitedBy(event: LoggedEvent): Promise<string | undefined> {
    if (event.type === 'event.retracted') {
      const { source, id } = targetOf(event);
      return (await this.log.event({ source, id }))
        ? undefined
        : `there is no event ${quote(id)} from source ${quote(source)} yet`;
    }
    if (
      event.type !== 'terminal.configured' &&
      event.type !== 'terminal.retired' &&
      !latestOf(await this.log.reports(TERMINAL), 'terminal.configured')
    ) {
      return 'the terminal is not configured yet';
    }
    return awaitedBy(event, await this.log.reports(event.subject));
  }

  /** Only a later retraction undoes a retraction, so two cannot undo each other. */
  private async isRetracted(event: LoggedEvent): Promise<boolean> {
    const retraction = (await this.log.reports(subjectOfEvent(event))).at(-1);
    return event.type === 'event.retracted'
      ? outdates(retraction, event)
      : retraction !== undefined;
  }

  /** A retraction that has come or gone decides its target anew, and the target may be a retraction in its turn. */
  private async followRetractions(first: LoggedEvent): Promise<void> {
    for (let event = first; event.type === 'event.retracted';) {
      const target = await this.log.event(targetOf(event));
      if (!target) return;
      const retracted = await this.isRetracted(target.event);
      if (retracted === (target.outcome === 'retracted')) return;
      event = retracted
        ? await this.withdraw(target.event, target.outcome)
        : await this.enter(target.event);
    }
  }

  private async enter(event: LoggedEvent): Promise<LoggedEvent> {
    const { subject } = event;
    const before = await this.log.reports(subject);
    if (
      subject === CRANES &&
      (this.holdsCraneHistory || outdates(before.at(-RECENT_CRANE_REPORTS), event))
    ) {
      const history = await this.craneHistory();
      history.splice(countBefore(history, event), 0, event);
    } else {
      await this.keep(subject, [...before, event], event.type === 'work.reported');
    }
    await this.judge(event);
    if (FOUNDING.includes(event.type) && !latestOf(before, event.type))
      await this.release(subject === TERMINAL ? undefined : subject);
    return event;
  }

  private async withdrawCraneReport(event: LoggedEvent, outcome: Outcome): Promise<LoggedEvent> {
    const history = await this.craneHistory();
    history.splice(countBefore(history, event), 1);
    this.log.setOutcome(event, { outcome: 'retracted' }, outcome);
    const id = event.type === 'crane.failed' ? event.data.id : undefined;
    const successor =
      id === undefined
        ? undefined
        : history.findLast((report) => report.type === 'crane.failed' && report.data.id === id);
    if (successor) await this.judge(successor, (await this.log.event(successor))?.outcome);
    return event;
  }

  private async withdraw(event: LoggedEvent, outcome: Outcome): Promise<LoggedEvent> {
    const { subject, type, sequence } = event;
    if (subject === CRANES) return this.withdrawCraneReport(event, outcome);
    const before = await this.log.reports(subject);
    this.log.setOutcome(event, { outcome: 'retracted' }, outcome);
    const others = before.filter((report) => report.sequence !== sequence);
    if (others.length === before.length) return event;
    await this.keep(subject, [...others, await this.log.previous(subject, type, event)], true);

    const known =
      !FOUNDING.includes(type) || latestOf(await this.log.reports(subject), type) !== undefined;
    for (const report of await this.log.reports(subject)) {
      const current = await this.log.event(report);
      if (current?.outcome === 'superseded' || !known) await this.judge(report, current?.outcome);
    }
    return event;
  }

  /** `baseMayBeLost`: the announcement that a work report counts against may be one that was not kept. */
  private async keep(
    subject: string,
    reports: (LoggedEvent | undefined)[],
    baseMayBeLost: boolean,
  ): Promise<void> {
    let kept = compact(subject, distinct(reports));
    const progress = latestOf(kept, 'work.reported');
    if (baseMayBeLost && progress && outdates(latestOf(kept, 'call.announced'), progress)) {
      kept = compact(
        subject,
        distinct([...kept, await this.log.previous(subject, 'call.announced', progress)]),
      );
    }
    this.log.setReports(subject, kept);
  }

  private async craneHistory(): Promise<LoggedEvent[]> {
    if (!this.holdsCraneHistory)
      this.log.setReports(
        CRANES,
        await this.log.history(CRANES, ['crane.failed', 'crane.restored']),
      );
    this.holdsCraneHistory = true;
    return this.log.reports(CRANES);
  }

  private async release(subject: string | undefined): Promise<void> {
    for (const event of await this.log.held(subject)) await this.judge(event, 'held');
  }

  private async judge(event: LoggedEvent, before?: Outcome): Promise<void> {
    const reason = await this.awaitedBy(event);
    const next = reason
      ? { outcome: 'held' as const, reason }
      : standingOf(event, await this.log.reports(event.subject));
    this.log.setOutcome(event, next, before);
  }
}

const distinct = (reports: (LoggedEvent | undefined)[]) => [
  ...new Map(reports.flatMap((report) => (report ? [[report.sequence, report]] : []))).values(),
];
