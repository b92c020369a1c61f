import { parseEvent } from '#contracts';
import { allOf, byMoment, outdates } from '../facts/fact.js';
import { callFactsOf, Fold, situationOf, subjectOf, subjectOfCall, terminalOf } from '../index.js';
import { at } from './by-hand.js';

let made = 0;

/** `hours` is the time of the report. */
export const event = (type, hours, data, id = `e${++made}`) => ({
  id,
  type,
  ...(hours !== undefined && { time: at(hours) }),
  data,
});
export const retraction = (hours, target) => event('event.retracted', hours, { id: target.id });

const stored = (value) => JSON.parse(JSON.stringify(value));

/**
 * One terminal's tables, kept as the daemon keeps them: as JSON, and saved only when a batch is
 * over.
 */
export class MemoryStore {
  log = [];
  rows = new Map();
  state = { terminalId: 'north', latestTime: null, heldEvents: 0 };
  wall = at(1000);
  /** How many facts and events the folds have read. */
  reads = 0;

  source = {
    facts: async (subjects) =>
      this.read(subjects.flatMap((subject) => this.rows.get(subject) ?? [])),
    event: async (source, id) =>
      this.read(this.log.filter((each) => each.source === source && each.id === id))[0],
    held: async (subject) =>
      this.read(
        this.log.filter(
          (each) => each.outcome === 'held' && (subject ?? each.subject) === each.subject,
        ),
      ),
    latest: async (subject, types, { limit, before }) => {
      const standing = this.log
        .filter((each) => each.subject === subject && each.outcome !== 'retracted')
        .filter((each) => !before || outdates(before, each))
        .sort((a, b) => byMoment(b, a));
      return this.read(types.flatMap((type) => allOf(standing, type).slice(0, limit)));
    },
  };

  read(items) {
    this.reads += items.length;
    return stored(items);
  }

  /** One batch. */
  async send(events, assignments = []) {
    const fold = new Fold(this.source, this.state);
    const parsed = events.map(parseEvent);
    await fold.prefetch(parsed);
    const taken = [];
    for (const each of parsed)
      taken.push(
        await fold.take(each, {
          sequence: this.log.length + taken.length + 1,
          receivedAt: this.wall,
          assignments,
        }),
      );
    return this.save(fold, taken);
  }

  /** As release 0.1.0 took them, which refused no actual. */
  async sendOld(...events) {
    const fold = new Fold(this.source, this.state);
    const taken = events.map(parseEvent).map((each, index) => ({
      ...each,
      sequence: this.log.length + index + 1,
      subject: subjectOf(each),
    }));
    for (const each of taken) await fold.add(each, 1);
    return this.save(fold, taken);
  }

  save(fold, taken) {
    this.log.push(...stored(taken));
    for (const { subject, reports } of fold.changedFacts())
      this.rows.set(subject, {
        ...this.rows.get(subject),
        subject,
        reports: stored(reports),
        live: true,
      });
    for (const { sequence, outcome, reason } of fold.outcomes())
      Object.assign(this.log[sequence - 1], { outcome, reason });
    this.state = { ...this.state, latestTime: fold.latestTime, heldEvents: fold.heldEvents };
    return this;
  }

  async sendEach(...events) {
    for (const each of events) await this.send([each]);
    return this;
  }

  logged = ({ id }) => this.log.find((each) => each.id === id);
  outcomes = (...events) => events.map((each) => this.logged(each).outcome);
  call = (id) => callFactsOf(this.rows.get(subjectOfCall(id)), terminalOf(this.live()));
  live = () => [...this.rows.values()].filter(({ live }) => live);

  /** The start of a replan at that hour, with its updates saved. */
  situation(hours, published = undefined) {
    const situation = situationOf({ facts: this.live(), now: at(hours), published });
    for (const update of situation?.updates ?? [])
      Object.assign(this.rows.get(update.subject), stored(update));
    return situation;
  }
}
