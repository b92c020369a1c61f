/**
 * Every phrase that a reason may have, with the test of its truth. A test gets the evidence about
 * the call that is spoken of, and then what the phrase's marks stand for: see MARKS in
 * check-reasons.ts.
 */
const ms = Date.parse;
const json = JSON.stringify;
const ids = (list) => list.split(/, | and /);
const near = (stated, right) => Math.abs(Number(stated.replaceAll(',', '')) - right) <= 0.51;
const amountOf = ({ work }, { assignment }) =>
  work.moves ?? work.hours ?? work.hoursByBerth[assignment.berth];
const isAmount = (label, right) => near(label.split(' ')[0], right);
const rateOf = ({ terminal }, { work }) => work.movesPerCraneHour ?? terminal.movesPerCraneHour;
const readyOf = ({ earliest, eta }) => ms(earliest ?? eta);
const cranesOf = (e, side) => new Set(e.duties(side).map(({ crane }) => crane));
const slotsGained = (e, crane) => {
  const [had, has] = [e.earlier, e.later].map(
    (side) => e.duties(side).filter((duty) => duty.crane === crane).length,
  );
  return has - had;
};
const onlyIn = (e, side, other, list) =>
  ids(list).every((crane) => cranesOf(e, side).has(crane) && !cranesOf(e, other).has(crane));
const hasSpan = (e, span, { from, until }) => {
  const [, begins, ends] = /^(?: from (.+?))?(?: until (.+))?$/.exec(span);
  return (
    (begins ? e.shows(begins, from) : !(ms(from) > ms(e.later.now))) &&
    (ends ? e.shows(ends, until) : !until)
  );
};
const outages = (e, side, crane) =>
  side.outages.filter((each) => each.crane === crane && e.overlaps(each));
const limitOf = (side, id) =>
  [...(side.terminal.limits ?? []), ...(side.limits ?? [])].find((each) => each.id === id);
const limitHolds = (e, id, on, count, span = '') => {
  const limit = limitOf(e.later, id);
  return (
    limit?.on === on &&
    limit.count === count &&
    e.later.spans(id, e.period).length > 0 &&
    (!span || hasSpan(e, span, limit))
  );
};
const closes = (e, side, id, stay) =>
  side.closures.find(
    (each) =>
      each.id === id &&
      each.quay === stay.quay.id &&
      e.overlaps(each) &&
      !(each.toM <= stay.taken.fromM) &&
      !(each.fromM >= stay.taken.toM),
  );
const meetsTide = (e, side, call) => {
  const slots = (e.period.until - e.period.from) / side.slotMs;
  const draftM = Math.max(call.vessel?.draftM ?? 0, call.vessel?.departureDraftM ?? 0);
  return Array.from({ length: slots }).some(
    (_, slot) => !side.tideAllows(draftM, e.period.from + slot * side.slotMs),
  );
};
const differ = (e, read) => json(read(e.earlier)) !== json(read(e.later));
const newTide = (e) => differ(e, ({ terminal }) => terminal.tide);
const idleMs = ({ until, assignment }) => until - ms(assignment.workEnd);
/** Between them the two would have been in each other's way, had only the second changed. */
const pushes = (other, e) =>
  other.later.isInTheWay(other.id, e.old && { ...e.old, ...widened(e, e.old, e.is) }, e.period);
const frees = (other, e) =>
  other.earlier.isInTheWay(
    other.id,
    e.new && { ...e.new, ...widened(e, e.new, e.was) },
    e.period,
  ) && other.isReplanned;
const widened = (_, { taken }, { vessel }) => ({
  taken: { ...taken, toM: Math.max(taken.toM, taken.fromM + (vessel?.lengthM ?? 0)) },
});
const takes = (other, e, list) =>
  ids(list).every((crane) => other.hasOnlyIn(other.later, crane, e));
const leaves = (other, e, list) =>
  ids(list).every((crane) => other.hasOnlyIn(other.earlier, crane, e));
const sharesLimit = (other, e, side, id) =>
  side.spans(id, e.period).length > 0 &&
  (limitOf(side, id).on === 'cranes'
    ? other.hasOnlyIn(side, undefined, e)
    : other.delay !== 0 || other.sailsLater !== 0);

/** What happens to a call. */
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

const sense = (amount) => (amount > 0 ? 'loss' : 'gain');

/**
 * Grounds that name no other changed call. One that can point either way returns the way that it
 * points.
 */
export const GROUNDS = {
  loss: {
    'it was to berth at %T and no berthing has been reported': (e, time) =>
      e.shows(time, e.old.from) && e.old.from < e.later.origin && !e.is.berthed,
    'it was to sail at %T and no departure has been reported': (e, time) =>
      e.shows(time, e.old.until) && e.is.berthed && !e.reported('vessel.departed'),
    'it is long overdue, and is not expected before %T': (e, time) =>
      e.later.warns('overdue', e.id) && e.shows(time, e.is.eta),
    'it has missed its agreed window by %D': (e, late) => e.lasts(late, e.missedWindowMs()),
    'crane %I is out of service%V': (e, crane, span) =>
      outages(e, e.later, crane).some((outage) => hasSpan(e, span, outage)),
    'crane %I is stuck at %X m, in the way of %C%V': (e, crane, mark, _, span) =>
      outages(e, e.later, crane).some(
        (outage) => near(mark, outage.blocksAtM) && hasSpan(e, span, outage),
      ),
    'crane %I went out of service at %T, so': (e, crane, time) =>
      e.events.some(
        ({ data, time: sent }) => data.crane === crane && e.shows(time, data.from ?? sent),
      ),
    'the limit %L stops the cranes%V': (e, id, span) => limitHolds(e, id, 'cranes', 0, span),
    'the limit %L allows %X cranes? at a time(?!, in place)%V': (e, id, count, span) =>
      limitHolds(e, id, 'cranes', Number(count), span),
    'the limit %L has not been lifted': (e, id) =>
      limitOf(e.earlier, id) && limitOf(e.later, id) && !e.happened('limit.lifted'),
    'the turnover time after %N lasts until %T': (e, name, time) =>
      e.shows(time, closes(e, e.later, `turnover after ${e.of(name).id ?? name}`, e.old).until),
    'it has to wait for the tide': (e) => meetsTide(e, e.later, e.is),
    '%N is in its way until %T': (e, name, time) =>
      pushes(e.of(name), e) && e.shows(time, e.of(name).new.until),
    '%N needs %C during its stay': (e, name, list) =>
      ids(list).every((crane) =>
        e
          .of(name)
          .duties(e.later)
          .some(
            (duty) =>
              duty.crane === crane && e.period.from <= duty.slot && duty.slot < e.period.until,
          ),
      ),
    '%C may no longer work it': (e, list) =>
      ids(list).every(
        (crane) =>
          !e.is.work.cranes.includes(crane) && (e.was.work.cranes?.includes(crane) ?? true),
      ),
    '%C can no longer reach it': (e) =>
      e.changed(({ vessel }) => vessel) || differ(e, ({ terminal }) => terminal.quays),
    'its work takes longer at that place': (e) =>
      e.moved &&
      (e.offPreferredM(e.new) > e.offPreferredM(e.old) ||
        amountOf(e.is, e.new) > amountOf(e.is, e.old)),
    'it waits longer to sail once its work is done': (e) => idleMs(e.new) > idleMs(e.old),
    'it is still stranded': (e) =>
      e.earlier.warns('stranded', e.id) && e.later.warns('stranded', e.id),
  },
  gain: {
    'crane %I is back in service': (e, crane) =>
      outages(e, e.earlier, crane).length > 0 &&
      outages(e, e.later, crane).every(
        ({ from, until }) => ms(from) > ms(e.later.now) || ms(until) <= ms(e.later.now),
      ),
    'an outage of crane %I no longer holds it back': (e, crane) =>
      outages(e, e.earlier, crane).length > 0 &&
      json(outages(e, e.earlier, crane)) !== json(outages(e, e.later, crane)),
    'closure %I is no longer in its way': (e, id) =>
      closes(e, e.earlier, id, e.new) &&
      differ(e, ({ closures }) => closures.find((each) => each.id === id)),
    'the limit %L no longer holds it back': (e, id) =>
      json(e.earlier.spans(id, e.period)) !== json(e.later.spans(id, e.period)),
    'the limit %L allows %X cranes? at a time, in place of %L': (e, id, count, old) =>
      limitHolds(e, id, 'cranes', Number(count)) && limitOf(e.later, id).replaces === old,
    'the new tide table has a window for its draft': (e) =>
      newTide(e) && meetsTide(e, e.earlier, e.was),
    'its draft changed, and the tide table has a window for its draft': (e) =>
      e.changed(({ vessel }) => vessel) && meetsTide(e, e.earlier, e.was),
    '%C may now work it': (e, list) =>
      ids(list).every(
        (crane) =>
          !e.was.work.cranes.includes(crane) && (e.is.work.cranes?.includes(crane) ?? true),
      ),
    'its work takes less time at that place': (e) =>
      e.moved &&
      (e.offPreferredM(e.new) < e.offPreferredM(e.old) ||
        amountOf(e.is, e.new) < amountOf(e.is, e.old)),
    'it waits less to sail once its work is done': (e) => idleMs(e.new) < idleMs(e.old),
    'it is alongside, so no more time is allowed (to moor|for lying off its preferred position)': (
      e,
      what,
    ) =>
      e.is.berthed &&
      !e.was.berthed &&
      e.earlier.terminal[what === 'to moor' ? 'mooringMinutes' : 'extraWorkPer100M'] > 0,
    'its place is free by then': (e) => e.delay < 0,
    'its work can be done by then': (e) => e.growth < 0,
    'there is now room for it': (e) => !e.old && e.new,
  },
  either: {
    'its ETA is now %T \\(%S(?:: [^)]*)?\\)': (e, time, shift) =>
      e.shows(time, e.is.eta) &&
      e.lasts(shift, ms(e.is.eta) - ms(e.was.eta)) &&
      sense(ms(e.is.eta) - ms(e.was.eta)),
    'it arrived at %T, %S than expected': (e, time, shift) =>
      e.reported('vessel.arrived') &&
      e.shows(time, e.is.eta) &&
      e.lasts(shift, ms(e.is.eta) - ms(e.was.eta)) &&
      sense(ms(e.is.eta) - ms(e.was.eta)),
    'the earliest that it can arrive is now %T': (e, time) =>
      e.shows(time, readyOf(e.is)) && sense(readyOf(e.is) - readyOf(e.was)),
    'it now has %A, not %A': (e, has, had) =>
      isAmount(has, amountOf(e.is, e.old)) &&
      isAmount(had, amountOf(e.was, e.old)) &&
      sense(amountOf(e.is, e.old) - amountOf(e.was, e.old)),
    'it has %A left, not the expected %A': (e, has, had) =>
      isAmount(has, amountOf(e.is, e.new)) &&
      isAmount(had, e.expectedLeft()) &&
      sense(amountOf(e.is, e.new) - e.expectedLeft()),
    '(?:by its pace so far, each crane will do|each crane now does) %X moves? an hour, not %X': (
      e,
      has,
      had,
    ) =>
      near(has, rateOf(e.later, e.is)) && near(had, rateOf(e.earlier, e.was)) && sense(had - has),
    'it may now have %X cranes? at most, not %X': (e, has, had) =>
      near(has, e.is.work.maxCranes) && near(had, e.was.work.maxCranes) && sense(had - has),
    'it has %X cranes? on average(?: from now on)?, not %X': (e, has, had) =>
      Math.abs(has - e.work(e.later).meanCranes) < 0.051 &&
      Math.abs(had - e.work(e.earlier).meanCranes) < 0.051 &&
      sense(had - has),
    'its cranes are stopped for (%D (?:more|less)) of its stay': (e, label) => {
      const moreMs = e.work(e.later).stoppedMs - e.work(e.earlier).stoppedMs;
      return e.lasts(label, moreMs) && sense(moreMs);
    },
    'it (?:berthed|is now reported berthed|is taken to have berthed) (there )?at %T(?:, %S than planned)?':
      (e, there, time, shift) =>
        e.shows(time, e.is.berthed.at) &&
        Boolean(there) === e.moved &&
        (!shift || e.lasts(shift, e.delay)),
    'it is not alongside': ABOUT_ANOTHER['is not alongside'],
    'it was pinned(?: \\([^)]*\\))?(, though not all of the pin can hold)?': (e, broken) =>
      ABOUT_ANOTHER['(?:was pinned|has a new pin)'](e) &&
      Boolean(broken) === e.later.warns('pin-broken', e.id),
    'its pin was changed': ABOUT_ANOTHER['(?:was pinned|has a new pin)'],
    'its pin was removed': ABOUT_ANOTHER['is no longer pinned'],
    'its place is closed%V \\(%I\\)': (e, span, id) =>
      hasSpan(e, span, closes(e, e.later, id, e.old)),
    'closure %I is in its way%V': (e, id, span) =>
      hasSpan(e, span, closes(e, e.later, id, { ...e.old, ...widened(e, e.old, e.is) })),
    'the limit %L stops berthing and sailing%V': (e, id, span) =>
      limitHolds(e, id, 'movements', 0, span),
    'the limit %L allows %X movements? at a time%V': (e, id, count, span) =>
      limitHolds(e, id, 'movements', Number(count), span),
    'the new tide table does not allow its draft at the planned time': (e) =>
      newTide(e) && meetsTide(e, e.later, e.is),
    'its draft changed, and the tide table does not allow its draft at the planned time': (e) =>
      e.changed(({ vessel }) => vessel) && meetsTide(e, e.later, e.is),
    'its length is now %X m': (e, metres) =>
      near(metres, e.is.vessel.lengthM) && e.changed(({ vessel }) => vessel.lengthM),
    '%N is now %X m long, and (?:takes|leaves) room that it needs': (e, name, metres) =>
      near(metres, e.of(name).is.vessel.lengthM) &&
      e.of(name).changed(({ vessel }) => vessel.lengthM),
    'it may (?:no longer use its|now use that) place': (e) => e.changed(({ allowed }) => allowed),
    'its preferred place changed': (e) => e.changed(({ preferred }) => preferred),
    'its due time is now %T': (e, time) => e.shows(time, e.is.due) && e.changed(({ due }) => due),
    'its longer stay would run into (?:a closure|%N)': (e, name) =>
      e.growth > 0 &&
      (name
        ? e.later.isInTheWay(e.of(name).id, e.old, {
            from: e.old.until,
            until: e.old.until + e.growth,
          })
        : e.later.closures.length > 0),
    "the terminal's settings changed": ABOUT_ANOTHER["follows the terminal's new settings"],
    'its ETA is now %T \\(it was long overdue[^)]*\\)': (e, time) =>
      e.shows(time, e.is.eta) && e.earlier.warns('overdue', e.id),
    'a report was undone, which brings back the plan before it': (e) =>
      e.later.plan.solver.method === 'restored',
    'a report was undone': ABOUT_ANOTHER['is affected by an undone report'],
    'a planner (?:adopted this plan|went back to version \\d+)(?: \\([^)]*\\))?': (e) =>
      e.happened('plan.adopted'),
    'it was planned anew, with no gain to any call': (e) =>
      e.later.stays.every(({ call }) => !(e.of(call.id).sailsLater < 0)),
    'it was announced with ETA %T': (e, time) => !e.was && e.shows(time, e.is.eta),
    'it was announced and has berthed': (e) => !e.was && e.is.berthed,
    'its ETA, %T, is now within the planning horizon': (e, time) =>
      !e.was && e.shows(time, e.is.eta),
    'it sailed at %T': (e, time) =>
      !e.is &&
      e.events.some(
        ({ type, data }) =>
          type === 'vessel.departed' && data.call === e.id && e.shows(time, data.at),
      ),
    'it is taken to have sailed as planned, at %T': (e, time) =>
      e.later.terminal.progress === 'assumed' && e.shows(time, e.old.until),
    'its call was cancelled': ABOUT_ANOTHER['was cancelled'],
  },
};
