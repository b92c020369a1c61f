/**
 * The phrases that a reason may have, each with the test of its truth; grounds.ts has the rest. A
 * test gets the evidence about the call that is spoken of, and then what the phrase's marks stand
 * for: see MARKS in check-reasons.ts.
 */
import {
  amountOf,
  closes,
  differ,
  ids,
  limitOf,
  ms,
  near,
  newTide,
  outages,
  pushes,
  rateOf,
  readyOf,
  widened,
} from './readings.js';

const cranesOf = (e, side) => new Set(e.duties(side).map(({ crane }) => crane));
const slotsGained = (e, crane) => {
  const [had, has] = [e.earlier, e.later].map(
    (side) => e.duties(side).filter((duty) => duty.crane === crane).length,
  );
  return has - had;
};
const onlyIn = (e, side, other, list) =>
  ids(list).every((crane) => cranesOf(e, side).has(crane) && !cranesOf(e, other).has(crane));
const frees = (other, e) =>
  other.earlier.isInTheWay(
    other.id,
    e.new && { ...e.new, ...widened(e, e.new, e.was) },
    e.period,
  ) && other.isReplanned;
const takes = (other, e, list) =>
  ids(list).every((crane) => other.hasOnlyIn(other.later, crane, e));
const leaves = (other, e, list) =>
  ids(list).every((crane) => other.hasOnlyIn(other.earlier, crane, e));
const sharesLimit = (other, e, side, id) =>
  side.spans(id, e.period).length > 0 &&
  (limitOf(side, id).on === 'cranes'
    ? other.hasOnlyIn(side, undefined, e)
    : other.delay !== 0 || other.sailsLater !== 0);

export const EFFECTS = {
  'leaves the plan': (e) => !e.is,
  'loses its place': (e) => e.is && e.old && !e.new,
  '(?:lies|is planned) at %P from %T to %T': (e, place, from, until) =>
    !e.old &&
    place === e.later.place(e.id) &&
    e.shows(from, e.new.from) &&
    e.shows(until, e.new.until),
  'moves from %P to %P': (e, from, to) =>
    e.moved && from === e.earlier.place(e.id) && to === e.later.place(e.id),
  'berths %S \\(%T\\)': (e, shift, time) => e.lasts(shift, e.delay) && e.shows(time, e.new.from),
  'sails %S \\(%T\\)': (e, shift, time) =>
    e.lasts(shift, e.sailsLater) && e.shows(time, e.new.until),
  'sails as planned': (e) => e.sailsLater === 0,
  'keeps its sailing time \\(%T\\) but has a new start': (e, time) =>
    e.shows(time, e.old.until) && e.sailsLater === 0 && e.delay !== 0,
  'keeps its times': (e) => e.delay === 0 && e.sailsLater === 0,
  'gets %C instead of %C': (e, gained, lost) =>
    onlyIn(e, e.later, e.earlier, gained) && onlyIn(e, e.earlier, e.later, lost),
  'also gets %C': (e, gained) => onlyIn(e, e.later, e.earlier, gained),
  'works without %C': (e, lost) => onlyIn(e, e.earlier, e.later, lost),
  'has %C for longer': (e, list) => ids(list).every((crane) => slotsGained(e, crane) > 0),
  'has %C for less time': (e, list) => ids(list).every((crane) => slotsGained(e, crane) < 0),
  'has its cranes at other hours': (e) => e.hasOnlyIn(e.later, undefined, e),
};

/** What is said of another call, after "which". */
export const ABOUT_ANOTHER = {
  'is new to the plan': (e) => !e.was,
  'is delayed': (e) =>
    e.is
      ? ms(e.is.eta) > ms(e.was.eta) || readyOf(e.is) > readyOf(e.was)
      : e.reported('vessel.delayed'),
  'is coming earlier': (e) => ms(e.is.eta) < ms(e.was.eta) || readyOf(e.is) < readyOf(e.was),
  'arrived (late|early)': (e, word) =>
    e.reported('vessel.arrived') && ms(e.is.eta) > ms(e.was.eta) === (word === 'late'),
  'has missed its window': (e) => e.missedWindowMs() > 0,
  'is (?:overdue to berth|long overdue)': (e) =>
    !e.is.berthed && (e.old.from < e.later.origin || e.later.warns('overdue', e.id)),
  'has not yet sailed': (e) => e.is.berthed,
  'has berthed': (e) => e.is.berthed,
  'is not alongside': (e) => e.was.berthed && !e.is.berthed,
  'berthed off its planned place': (e) => e.is.berthed && e.moved,
  'berthed %S than planned': (e, shift) => e.is.berthed && e.lasts(shift, e.delay),
  'has sailed': (e) =>
    !e.is && (e.reported('vessel.departed') || e.later.terminal.progress === 'assumed'),
  'was cancelled': (e) => !e.is && e.reported('call.cancelled'),
  'is affected by an undone report': (e) => e.happened('event.retracted'),
  'is stranded': (e) => e.later.warns('stranded', e.id),
  '(?:was pinned|has a new pin)': (e) => e.is.pin && e.changed(({ pin }) => pin),
  'is no longer pinned': (e) => e.was.pin && !e.is.pin,
  'has (more|less) work left': (e, word) =>
    amountOf(e.is, e.new) > e.expectedLeft() === (word === 'more'),
  'has (more|less) work': (e, word) =>
    Math.sign(amountOf(e.is, e.old) - amountOf(e.was, e.old)) === (word === 'more' ? 1 : -1),
  'is worked (more slowly|faster)': (e, word) =>
    Math.sign(rateOf(e.later, e.is) - rateOf(e.earlier, e.was)) === (word === 'faster' ? 1 : -1),
  'may have (more|fewer) cranes': (e, word) =>
    Math.sign(e.is.work.maxCranes - e.was.work.maxCranes) === (word === 'more' ? 1 : -1),
  'has a new list of cranes': (e) => e.changed(({ work }) => work.cranes),
  'has a new (?:length|draft)': (e) => e.changed(({ vessel }) => vessel),
  'has a new preferred place': (e) => e.changed(({ preferred }) => preferred),
  'has a new (?:due time|penalty time|deadline)': (e) =>
    e.changed((call) => [call.due, call.penaltyAfter, call.deadline]),
  'was revised': (e) => e.changed((call) => call),
  'must avoid a closure': (e) => e.later.closures.some(({ id }) => closes(e, e.later, id, e.old)),
  'uses a reopened stretch of quay': (e) =>
    e.earlier.closures.some(({ id }) => closes(e, e.earlier, id, e.new)),
  'lost crane %I': (e) => e.later.outages.some(e.overlaps),
  'gains from the return of crane %I': (e, crane) => outages(e, e.earlier, crane).length > 0,
  'is held back by the limit %L': (e, id) => e.later.spans(id, e.period).length > 0,
  'is freed from the limit %L': (e, id) => e.earlier.spans(id, e.period).length > 0,
  'follows the new tide table': newTide,
  "follows the terminal's new settings": (e) => differ(e, ({ terminal }) => terminal),
  'had to wait for %N': (e, name) => !e.of(name).is && e.of(name).old,
  '(?:had to make way|gives up cranes) for %N': (e, name) =>
    e.of(name).new && e.of(name).period.from <= e.period.until,
  '(?:takes room left by|gets cranes thanks to) %N': (e, name) => e.of(name).old,
  'sails %S and so on time': (e, shift) => {
    const due = ms(e.is.due) + e.missedWindowMs();
    return e.lasts(shift, e.sailsLater) && e.new.until <= due && due < e.old.until;
  },
  'sails %S': (e, shift) => e.lasts(shift, e.sailsLater),
  'berths %S': (e, shift) => e.lasts(shift, e.delay),
  'sails as planned': (e) => e.sailsLater === 0,
  moves: (e) => e.moved,
  'now has a place': (e) => !e.old && e.new,
  'loses its place': EFFECTS['loses its place'],
  '(?:leaves|left) the plan': EFFECTS['leaves the plan'],
  'lies at its preferred quay': (e) =>
    e.offPreferredM(e.old) === Infinity && e.offPreferredM(e.new) < Infinity,
  'lies %X m nearer its preferred position': (e, metres) =>
    near(metres, e.offPreferredM(e.old) - e.offPreferredM(e.new)),
  'costs less in ([a-z -]+?)(?=,|;|$)': (e, label) => e.savesOn(label),
};

/**
 * What another call does to this one. The tests get the evidence about the other, and then about
 * this one.
 */
export const ACTS = {
  loss: {
    '(takes|holds) its place until %T': (other, e, verb, time) =>
      pushes(other, e) &&
      other.shows(time, other.new.until) &&
      Boolean(other.is.berthed) === (verb === 'holds'),
    'takes (?:cranes|a turn to berth or sail) under the limit %L': (other, e, id) =>
      sharesLimit(other, e, e.later, id),
    'takes %C from it': (other, e, list) => takes(other, e, list) && leaves(e, other, list),
    'takes %C': takes,
    'leaves its place ready only at %T': (other, e, time) =>
      other.shows(time, closes(e, e.later, `turnover after ${other.id}`, e.old).until),
    'needs %C within the transfer time': (other, e, list) =>
      e.later.terminal.craneTransferMinutes > 0 &&
      ids(list).every(
        (crane) =>
          cranesOf(other, e.later).has(crane) ||
          e.later.lastWorked?.some((last) => last.crane === crane && last.call === other.id),
      ),
    'has cranes in the way of %C': (other) =>
      other.duties(other.later).length > 0 && other.isChanged,
  },
  gain: {
    'leaves that place free': frees,
    'frees (?:cranes|a turn to berth or sail) under the limit %L': (other, e, id) =>
      sharesLimit(other, e, e.earlier, id),
    'leaves %C free': leaves,
    'clears the way for %C': (other) => other.duties(other.earlier).length > 0 && other.isChanged,
  },
  either: {
    'needs its place from %T': (other, e, time) =>
      pushes(other, e) && other.shows(time, other.new.from),
  },
};

/** The same from this call's side. The other's name follows. */
export const TRADES = {
  loss: {
    'it leaves (?:cranes|a turn to berth or sail) under the limit %L to': (other, e, id) =>
      sharesLimit(other, e, e.later, id),
    'it leaves %C to': takes,
    'it does without %C for': (other) => other.isChanged,
  },
  gain: {
    'it now goes before': (other, e) => frees(other, e) && e.new.until <= other.new.from,
    'it takes the place of': frees,
    'it gets (?:cranes|a turn to berth or sail) under the limit %L from': (other, e, id) =>
      sharesLimit(other, e, e.earlier, id),
    'it gets %C from': (other, e, list) =>
      leaves(other, e, list) && ids(list).every((crane) => cranesOf(e, e.later).has(crane)),
    'it has %C in preference to': (other, e, list) =>
      other.isChanged && ids(list).every((crane) => cranesOf(e, e.later).has(crane)),
  },
  either: {
    'it gives way to': pushes,
    'it is replanned together with': (other) => other.isChanged,
  },
};
