import {
  type Assignment,
  formatTime,
  InputError,
  LIMITS,
  quote,
  refuseIfAny,
  type Terminal,
  type TerminalEvent,
} from '#contracts';
import { checkActualTime } from './actual-time.js';
import {
  checkNotAhead,
  checkRevision,
  unknownReferences,
  unknownVersion,
  withPlannedPlace,
} from './admission.js';
import { bare, DraftLog } from './draft-log.js';
import {
  type Fact,
  type FactSource,
  isActual,
  latestOf,
  type LoggedEvent,
  outdates,
} from './fact.js';
import { FactKeeper } from './fact-keeper.js';
import { FIRST_EDITION } from './first-edition.js';
import type { EventOutcome } from './standing.js';
import { CRANES, subjectOf, subjectOfEvent, targetOf, TERMINAL } from './subject.js';
import { isRetired, nowOf, terminalOf } from './terminal-facts.js';

/**
 * Stored with each event. A change to which reports are kept, or to an outcome, needs a new
 * edition.
 */
export const RULES_EDITION = 2;

export interface LogState {
  terminalId: string;
  /** The latest `time` of any event that was not rejected. */
  latestTime: string | null;
  heldEvents: number;
  /** Of the published plan. Without it, the version that an event names is not checked. */
  version?: number;
}

export interface Arrival {
  sequence: number;
  /** When the event was first stored, by the wall clock. */
  receivedAt: string;
  /** The published plan's, for a berthing that names no place. */
  assignments?: Assignment[];
}

/**
 * Folds a run of one terminal's events into its facts. It only reads from its source; the caller
 * saves what changed, or does not.
 */
export class Fold {
  latestTime: string | null;
  private readonly terminalId: string;
  private readonly version: number | undefined;
  private readonly log: DraftLog;
  private readonly keeper: FactKeeper;

  constructor(source: FactSource, { terminalId, latestTime, heldEvents, version }: LogState) {
    this.version = version;
    this.terminalId = terminalId;
    this.latestTime = latestTime;
    this.log = new DraftLog(source, heldEvents);
    this.keeper = new FactKeeper(this.log);
  }

  get heldEvents(): number {
    return this.log.heldEvents;
  }

  /** Reads in one query the facts that these events will need. */
  prefetch(events: TerminalEvent[]): Promise<void> {
    return this.log.load([
      TERMINAL,
      ...events.flatMap((event) => [subjectOf(event), subjectOfEvent(event)]),
    ]);
  }

  async terminal(): Promise<Terminal | undefined> {
    return terminalOf(await this.keeper.terminalFacts());
  }

  async isRetired(): Promise<boolean> {
    return isRetired(await this.keeper.terminalFacts());
  }

  /**
   * Admits a new event, and returns it as it is to be stored. One that is refused, with an
   * `InputError`, changes nothing.
   */
  async take(
    event: TerminalEvent,
    { sequence, receivedAt, assignments = [] }: Arrival,
  ): Promise<LoggedEvent> {
    const configured = latestOf(await this.log.reports(TERMINAL), 'terminal.configured');
    const now = nowOf(configured?.data, this.latestTime, Date.parse(receivedAt));
    checkNotAhead(event, configured?.data, now, receivedAt);
    const data =
      event.type === 'vessel.berthed' ? withPlannedPlace(event.data, assignments) : event.data;
    const logged = bare({
      ...event,
      data,
      sequence,
      time: event.time ?? now,
      subject: subjectOf(event),
    } as LoggedEvent);
    // An event from before the configuration in force may rightly name what that has removed.
    if (configured && outdates(logged, configured))
      refuseIfAny(unknownReferences(event, configured.data));
    refuseIfAny(unknownVersion(event, this.version));
    const reports = await this.log.reports(logged.subject);
    const timeIsKnown = event.time !== undefined || configured?.data.clock === 'wall';
    if (isActual(logged)) checkActualTime(logged, reports, timeIsKnown);
    if (logged.type === 'call.revised') checkRevision(logged, reports);
    await this.checkFits(logged);
    await this.add(logged);
    return logged;
  }

  /**
   * Folds in an event that was admitted before, by the edition of the rules that judged it then.
   */
  async add(stored: LoggedEvent, edition = RULES_EDITION): Promise<void> {
    const event = bare(stored);
    const time = Date.parse(event.time);
    if (this.latestTime === null || time > Date.parse(this.latestTime))
      this.latestTime = formatTime(time);
    await this.keeper.add(event, edition === 1 ? FIRST_EDITION : undefined);
  }

  changedFacts(): Fact[] {
    return this.keeper.changedFacts();
  }

  /** Of each new event, and of each older one whose outcome may have changed. */
  outcomes(): EventOutcome[] {
    return this.log.outcomes();
  }

  private async checkFits(event: LoggedEvent): Promise<void> {
    if (event.type === 'terminal.configured' && event.data.id !== this.terminalId) {
      const message = `is ${quote(event.data.id)}, but the event was sent to terminal ${quote(this.terminalId)}; make them the same`;
      throw new InputError([{ path: 'data.id', message }]);
    }
    if (event.type === 'event.retracted') await this.checkRetraction(event);
    if (
      event.type === 'crane.failed' &&
      !this.keeper.holdsCraneHistory &&
      (await this.log.reports(CRANES)).length >= LIMITS.openOutages
    ) {
      throw new InputError(
        `the terminal has about ${LIMITS.openOutages} outages that have not ended; end some with crane.restored`,
      );
    }
    const awaited =
      this.heldEvents >= LIMITS.heldEvents ? await this.keeper.awaitedBy(event) : undefined;
    if (awaited)
      throw new InputError(
        `${awaited}, and ${LIMITS.heldEvents} events are held already; send what they wait for, or retract them`,
      );
  }

  private async checkRetraction(retraction: LoggedEvent): Promise<void> {
    if (retraction.subject === subjectOfEvent(retraction))
      throw new InputError([{ path: 'data.id', message: 'an event cannot retract itself' }]);
    let link: LoggedEvent | undefined = retraction;
    for (let depth = 0; link?.type === 'event.retracted'; depth++) {
      if (depth === LIMITS.retractionDepth) {
        throw new InputError(
          `retractions of retractions go at most ${LIMITS.retractionDepth} deep; send the report again under a new id`,
        );
      }
      const target: LoggedEvent | undefined = (await this.log.event(targetOf(link)))?.event;
      link = outdates(link, target) ? target : undefined;
    }
  }
}
