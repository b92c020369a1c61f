// What a call pays for its times, and for changing the plan before.
import { DEFAULT_WEIGHTS, WEIGHT_NAMES } from '#contracts';

const LATE_PLACE_CHANGE_HOURS = 28;
const NEAR_DAYS = 2;

export function weightsOf(terminal, call) {
  const given = { ...(terminal.costs ?? DEFAULT_WEIGHTS), ...call.costs };
  return Object.fromEntries(WEIGHT_NAMES.map((name) => [name, given[name] ?? 0]));
}

/** A hinge `[at, slope]` costs that for each slot past `at`, or with a negative slope before it. */
export function timeCostsOf({ scenario: { terminal }, clock }, call, weights, before) {
  const { slotOf, slotHours } = clock;
  const { graceHours, offWindowShare = 1 } = terminal.windows ?? {};
  const eta = slotOf(call.eta);
  const agreed = terminal.windows ? slotOf(call.proForma, eta) : eta;
  const slip = (eta - agreed) * slotHours > graceHours ? eta - agreed : 0;
  const share = slip > 0 ? offWindowShare : 1;
  const shifted = before
    ? [1, -1].map((side) => [slotOf(before.start), side * weights.perHourShifted])
    : [];
  const starts = [
    [eta, offWindowShare * weights.waitPerHour],
    [Math.max(eta, agreed), (share - offWindowShare) * weights.waitPerHour],
    [eta, -weights.earlyPerHour],
    ...shifted,
  ];
  const perSlot = (hinges) => hinges.map(([at, perHour]) => [at, perHour * slotHours]);
  return {
    startHinges: perSlot(call.berthed ? [] : starts),
    endHinges: perSlot(call.due ? [[slotOf(call.due) + slip, share * weights.latePerHour]] : []),
    slotCost: share * weights.alongsidePerHour * slotHours,
    penalty: call.penaltyAfter
      ? {
          after: Math.floor(slotOf(call.penaltyAfter) + slip + 1e-9),
          cost: share * weights.latePenalty,
        }
      : null,
  };
}

/** What it costs not to keep each part of the plan before. A change of cranes is not modelled. */
export function keptOf({ scenario: { terminal }, clock }, { berthed, eta }, weights, before, cell) {
  const noticeHours = clock.slotOf(before.start) * clock.slotHours;
  const whole = (slot) => (Number.isInteger(slot) ? slot : null);
  const placeCost =
    weights.perPlaceChange + (noticeHours < LATE_PLACE_CHANGE_HOURS) * weights.perLatePlaceChange;
  const hoursAhead = Math.max(0, Math.min(noticeHours, clock.slotOf(eta) * clock.slotHours));
  const hasNewEta = Math.abs(clock.slotOf(before.eta ?? eta) - clock.slotOf(eta)) >= 1;
  const farDays = berthed || hasNewEta ? 0 : Math.max(0, hoursAhead / 24 - NEAR_DAYS);
  const farCost = farDays ** 2 * weights.perChangeDayAhead;
  const noticeCost =
    noticeHours < terminal.noticeHours
      ? weights.perShortNoticeChange
      : !hasNewEta * weights.perLongNoticeChange;
  const changeCost = weights.perChange + noticeCost + farCost;
  return {
    cell,
    start: whole(clock.slotOf(before.start)),
    end: whole(clock.slotOf(before.end)),
    placeCost: berthed ? 0 : placeCost,
    changeCost: berthed ? 0 : changeCost,
    endCost: before.end ? weights.perEndChange + farCost : 0,
  };
}
