import { createHash } from 'node:crypto';
import { formatTime, InputError, parseInput } from '#contracts';
import { type Feedback, loadFormats, type PortCallEvent, type TerminalCall } from '#formats';
import { checkNotAhead, terminalOf } from '#planning';
import { knownCalls } from '../files/known-calls.js';
import type { IntakeTransaction } from '../intake/intake-transaction.js';
import { DcsaTables } from './dcsa-tables.js';

export interface Origin {
  /** The same for a message that is delivered again. */
  key: string;
  receivedAtMs: number;
  sentBy?: string;
}

const SOURCE = 'dcsa';

/** Takes the events of Port Call messages into one terminal's log, each on its own merits. */
export class PortCallIntake {
  private readonly tables: DcsaTables;

  constructor(
    private readonly transaction: IntakeTransaction,
    terminalId: string,
  ) {
    this.tables = new DcsaTables(transaction.manager, terminalId);
  }

  /** Throws InputError only if the message is not a list of events. */
  async take(
    message: unknown,
    origin: Origin,
  ): Promise<{ feedback: Feedback[]; isAllRefused: boolean }> {
    const { eventsOfMessage, portCallEventSchema } = await loadFormats();
    const items = eventsOfMessage(message);
    const feedback: Feedback[] = [];
    let refused = 0;
    for (const [index, item] of items.entries()) {
      const say = (
        severity: Feedback['severity'],
        { path, message: text }: { path: string; message: string },
      ) =>
        feedback.push({
          severity,
          message: text.slice(0, 5000),
          propertyPath: `$.events[${index}]${path && `.${path}`}`,
        });
      try {
        const remarks = await this.takeEvent(parseInput(portCallEventSchema, item), {
          ...origin,
          key: `${origin.key} ${index}`,
        });
        for (const remark of remarks) say(remark.severity, remark);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        for (const fault of error.faults.slice(0, 10)) say('ERROR', fault);
        refused++;
      }
    }
    return { feedback, isAllRefused: refused > 0 && refused === items.length };
  }

  private async takeEvent(event: PortCallEvent, { key, receivedAtMs, sentBy }: Origin) {
    const { eventsFor, hear } = await loadFormats();
    // An event with neither an id nor a time can rightly come twice, as when an ETA goes back to
    // what it was.
    const identity = createHash('sha256')
      .update(JSON.stringify([event, event.eventID ?? event.eventUpdatedDateTime ?? key]))
      .digest();
    if (await this.tables.wasReceived(identity)) return [];

    const calls = await this.callsMeantBy(event);
    const facts = await this.transaction.facts(calls.map(({ call }) => call));
    const [terminal, known] = [terminalOf(facts), knownCalls(facts)];
    const id = `${event.eventID ?? 'event'}/${identity.toString('hex', 0, 6)}`;
    const stated = event.eventUpdatedDateTime;
    const nowMs = terminal?.clock === 'events' ? this.transaction.now : receivedAtMs;
    try {
      checkNotAhead(
        { source: SOURCE, id, type: 'call.cancelled', time: stated, data: { call: id } },
        terminal,
        formatTime(nowMs),
        formatTime(receivedAtMs),
      );
    } catch (error) {
      throw error instanceof InputError
        ? new InputError([{ ...error.faults[0], path: 'eventUpdatedDateTime' }])
        : error;
    }

    const saidAtMs = stated === undefined ? nowMs : Date.parse(stated);
    const heard = calls.map((before) => {
      const news = hear(before, event, saidAtMs);
      // These events restate the whole call, so they are dated by its latest report. An older date
      // would lose to our own last ones.
      const reportTimes = Object.values(news.state.reports).map((report) => report!.atMs);
      const timeMs = Math.max(saidAtMs, ...reportTimes);
      // The events clock may lag behind an actual, which is taken then only if it is undated.
      const isUndated = stated === undefined && terminal?.clock === 'events' && timeMs === nowMs;
      const time = isUndated ? undefined : formatTime(timeMs);
      const drafts = eventsFor(news, before, event, known.get(before.call), terminal);
      return { ...news, drafts: drafts.map((draft) => ({ ...draft, time })) };
    });
    const events = heard
      .flatMap(({ drafts }) => drafts)
      .map((draft, index) => ({ source: SOURCE, id: `${id}/${index + 1}`, ...draft }));
    const { items } =
      events.length > 0
        ? await this.transaction.append(events, { sentBy, receivedAtMs }).catch(withoutPaths)
        : { items: [] };

    for (const { state, drafts } of heard)
      await this.tables.saveCall(state, drafts.length > 0 ? this.transaction.lastEvent : 0);
    await this.tables.saveReceived(identity, event, receivedAtMs);
    const unusual = items.filter(({ outcome }) => outcome !== 'applied');
    const why = (outcome: string) =>
      outcome === 'held'
        ? 'is held until the terminal is configured'
        : 'is stored, and a later report stands';
    return [
      ...heard.flatMap(({ remarks }) => remarks),
      ...unusual.map(({ type, outcome }) => ({
        severity: 'WARN' as const,
        path: '',
        message: `its ${type} ${why(outcome)}`,
      })),
    ];
  }

  /**
   * A first event joins the call that has its `terminalCallReference` as id, which is how an OVS
   * import names it.
   */
  private async callsMeantBy({ terminalCall, portCall }: PortCallEvent): Promise<TerminalCall[]> {
    const { terminalCallID, terminalCallReference } = terminalCall ?? {};
    if (terminalCallID === undefined) {
      const calls = portCall?.portCallID
        ? await this.tables.callsWith('port_call_id', portCall.portCallID)
        : [];
      if (calls.length === 1 || (calls.length > 1 && portCall?.isOmitted !== undefined))
        return calls;
      throw new InputError([
        { path: 'terminalCall.terminalCallID', message: 'is missing, so the call is not known' },
      ]);
    }
    const calls = await this.tables.callsWith('terminal_call_id', terminalCallID);
    if (calls.length > 0) return calls;
    const reference = terminalCallReference ?? terminalCallID;
    const isKnown = knownCalls(await this.transaction.facts([reference])).has(reference);
    return [{ terminalCallID, call: isKnown ? reference : terminalCallID, reports: {} }];
  }
}

/** The paths are those of our own events, which the carrier never saw. */
function withoutPaths(error: unknown): never {
  throw error instanceof InputError
    ? new InputError(error.message.replace(/^\[\d+\]\.?(data\.)?/gm, ''))
    : error;
}
