import { ABOUT_ANOTHER, ACTS, EFFECTS, TRADES } from './claims.js';
import { GROUNDS } from './grounds.js';
import { Evidence, Side } from './evidence.js';

const TIME = '\\w{3} \\d+ \\w{3}(?: \\d{4})? \\d\\d:\\d\\d(?: \\(UTC[^)]*\\))?';
const DURATION = '[\\d.]+ (?:h|min)';
const CRANE = '[A-Z]+\\d+';

/**
 * What the marks in a phrase stand for. Vessels' names are in capitals, and cranes' end in a
 * number.
 */
const MARKS = {
  T: TIME,
  D: DURATION,
  S: `(?:${DURATION}|moments) (?:later|earlier)`,
  V: `(?: from ${TIME})?(?: until ${TIME})?`,
  P: '(?:berth \\w+|[\\d.]+ m(?: on quay \\w+)?)(?: \\(bollards? [^)]+\\))?',
  C: `${CRANE}(?:(?:, | and )${CRANE})*`,
  N: '[A-Z][A-Z\\d]*(?: [A-Z\\d]+)*(?: \\([\\w-]+\\))?',
  A: '[\\d,.]+ (?:moves?|h of work)',
  X: '\\d+(?:[,.]\\d+)*',
  I: '[\\w:-]+',
};

const patterns = new Map();
function patternOf(phrase) {
  const source = phrase.replace(/%(\w)/g, (_, mark) =>
    mark === 'L' ? '“([^”]+)”' : `(${MARKS[mark]})`,
  );
  if (!patterns.has(phrase)) patterns.set(phrase, new RegExp(`^(?:${source})`));
  return patterns.get(phrase);
}

/** Reads one reason from its first word to its last, and notes each claim that fails. */
class Reading {
  faults = [];

  constructor(text, evidence) {
    Object.assign(this, { rest: text, evidence });
  }

  take(phrase) {
    const match = patternOf(phrase).exec(this.rest);
    if (match) this.rest = this.rest.slice(match[0].length);
    return match;
  }

  /**
   * Takes the phrase of a table that comes next. Its claim is tested when the evidence is known.
   */
  claim(table) {
    for (const [phrase, test] of Object.entries(table)) {
      const match = this.take(phrase);
      if (!match) continue;
      return (...evidence) => {
        let verdict;
        try {
          verdict = test(...evidence, ...match.slice(1));
        } catch {
          // The claim speaks of something that is not there.
        }
        if (!verdict) this.faults.push(`false: "${match[0]}"`);
        return verdict;
      };
    }
  }

  /**
   * The same, from a table of losses, gains and either. A loss must not explain a gain, or a gain a
   * loss.
   */
  pointedClaim(tables, way) {
    for (const [sense, table] of Object.entries(tables)) {
      const from = this.rest;
      const test = this.claim(table);
      if (!test) continue;
      const said = from.slice(0, from.length - this.rest.length);
      return (...evidence) => {
        const verdict = test(...evidence);
        const points = sense === 'either' ? verdict : sense;
        if (way && points === (way > 0 ? 'gain' : 'loss'))
          this.faults.push(`points the wrong way: "${said}"`);
      };
    }
  }

  /** Such as "ALBA, which is delayed and sails 2 h later". */
  another() {
    const name = this.take('%N, which ')?.[1];
    if (!name) return undefined;
    const other = this.evidence.of(name);
    this.firstNamed ??= other.id;
    do this.claim(ABOUT_ANOTHER)?.(other);
    while (this.take(' and (?!it )'));
    return other;
  }

  ground(way) {
    const { evidence } = this;
    const other = this.another();
    if (other) return this.take(', ') && this.pointedClaim(ACTS, way)?.(other, evidence);
    if (this.take('it then ')) return this.claim(ABOUT_ANOTHER)?.(evidence);
    // A preposition alone stands for the trade before it.
    if (this.trade && this.take('(?:to|from|for|before|of) (?=[A-Z])'))
      return this.trade(this.another(), evidence);
    const from = this.rest;
    this.trade = this.pointedClaim(TRADES, way);
    const said = from.slice(0, from.length - this.rest.length);
    if (this.trade && said === this.tradeSaid) this.faults.push(`repeats itself: "${said}"`);
    this.tradeSaid = said;
    if (this.trade) return this.take(' ') && this.trade(this.another(), evidence);
    this.firstNamed ??= null;
    this.pointedClaim(GROUNDS, way)?.(evidence);
  }

  grounds(way) {
    this.trade = this.tradeSaid = undefined;
    do this.ground(way);
    while (this.take(', and | and | (?=it has)'));
  }

  /** A move may be for better or worse, so with one only a later start has a way to point. */
  wayOfBerthing() {
    const { moved, delay, is } = this.evidence;
    return is?.berthed || (moved && delay < 0) ? 0 : Math.sign(delay);
  }

  clause() {
    const { evidence } = this;
    const stay = this.take('it stays (%D (?:longer|less)) because ');
    const berthing = this.take('it (moves)?(?: and )?(?:berths (later|earlier))? because ');
    if (stay && !evidence.lasts(stay[1], evidence.growth)) this.faults.push(`false: "${stay[0]}"`);
    const way = { later: 1, earlier: -1 }[berthing?.[2]] ?? 0;
    if (berthing && (Boolean(berthing[1]) !== evidence.moved || way !== Math.sign(evidence.delay)))
      this.faults.push(`false: "${berthing[0]}"`);
    this.grounds(stay ? Math.sign(evidence.growth) : this.wayOfBerthing());
  }

  sentence() {
    const { evidence } = this;
    if (evidence.of(this.take('%N ')?.[1]).id !== evidence.id)
      this.faults.push('names another call');
    do this.claim(EFFECTS)?.(evidence);
    while (this.take(', | and | but '));
    if (this.take(' because ')) {
      const onlyStay = evidence.delay === 0 && !evidence.moved;
      this.grounds(onlyStay ? Math.sign(evidence.growth) : this.wayOfBerthing());
    } else if (evidence.new && this.take(': ')) {
      do this.clause();
      while (this.take('; '));
    }
    const unplaced = evidence.later.plan.unplaced.find(({ call }) => call === evidence.id);
    const ending = unplaced ? `: ${unplaced.reason.replace(/\.$/, '')}.` : '.';
    if (this.rest !== ending) this.faults.push(`cannot be checked: "${this.rest}"`);
  }
}

/** News of a call's own that plainly accounts for most of its change must be the cause. */
function* misplacedBlame(evidence, { code }) {
  if (code === 'limit-set' && evidence.sailsLater > 0 && !evidence.isTightened())
    yield 'blames a limit that the earlier plan met';
  const { was, is, old, moved, delay, growth } = evidence;
  if (!was || !is || moved || was.berthed || is.berthed || evidence.changed(({ pin }) => pin))
    return;
  const workMs =
    (is.work.moves / was.work.moves - 1) * (Date.parse(old?.assignment.workEnd) - old?.from);
  if (workMs / growth > 0.75 && Math.abs(growth) > 2 * Math.abs(delay) && code !== 'revised')
    yield `its own work accounts for the most, but the cause is ${code}`;
  const etaMs = Date.parse(is.eta) - old?.from;
  const isOwn = ['delayed', 'arrived', 'retracted', 'overdue', 'berthed'].includes(code);
  if (
    evidence.changed(({ eta }) => eta) &&
    delay > 2 * Math.abs(growth) &&
    etaMs > 0.75 * delay &&
    !isOwn
  )
    yield `its own ETA accounts for the most, but the cause is ${code}`;
}

/**
 * Tests each claim of each reason against the two plans and scenarios. A phrase that it does not
 * know is a fault.
 */
export function checkReasons({ before, after, events = [] }, changes) {
  const later = new Side(after);
  const nothing = {
    scenario: { ...after.scenario, calls: [] },
    plan: { ...after.plan, assignments: [] },
  };
  const earlier = new Side(before ?? nothing);
  return changes.flatMap(({ call, cause, reason }, index) => {
    const evidence = new Evidence(earlier, later, events, call);
    const reading = new Reading(reason, evidence);
    reading.sentence();
    const faults = [...reading.faults, ...misplacedBlame(evidence, cause)];
    if (cause.call !== undefined) {
      if (reading.firstNamed !== cause.call)
        faults.push(`does not begin with its cause, ${cause.call}`);
      if (!changes.slice(0, index).some((each) => each.call === cause.call))
        faults.push(`comes before its cause, ${cause.call}`);
    }
    if (cause.event && !events.some(({ sequence }) => sequence === cause.event.sequence))
      faults.push(`names event ${cause.event.sequence}, which is not news`);
    return faults.map((fault) => `${fault} in: ${reason}`);
  });
}
