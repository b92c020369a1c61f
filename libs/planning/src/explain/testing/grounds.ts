import { ABOUT_ANOTHER } from './claims.js';
import {
  amountOf,
  closes,
  differ,
  ids,
  json,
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

const isAmount = (label, right) => near(label.split(' ')[0], right);
const hasSpan = (e, span, { from, until }) => {
  const [, begins, ends] = /^(?: from (.+?))?(?: until (.+))?$/.exec(span);
  return (
    (begins ? e.shows(begins, from) : !(ms(from) > ms(e.later.now))) &&
    (ends ? e.shows(ends, until) : !until)
  );
};
const limitHolds = (e, id, on, count, span = '') => {
  const limit = limitOf(e.later, id);
  return (
    limit?.on === on &&
    limit.count === count &&
    e.later.spans(id, e.period).length > 0 &&
    (!span || hasSpan(e, span, limit))
  );
};
const meetsTide = (e, side, call) => {
  const slots = (e.period.until - e.period.from) / side.slotMs;
  const draftM = Math.max(call.vessel?.draftM ?? 0, call.vessel?.departureDraftM ?? 0);
  return Array.from({ length: slots }).some(
    (_, slot) => !side.tideAllows(draftM, e.period.from + slot * side.slotMs),
  );
};
const idleMs = ({ until, assignment }) => until - ms(assignment.workEnd);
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
    'its draft changed, so it may (?:no longer use its|now use that) place': (e) =>
      e.changed(({ vessel }) => vessel.draftM),
    'its list of berths changed, so it may (?:no longer use its|now use that) place': (e) =>
      e.changed(({ work }) => work.hoursByBerth),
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
