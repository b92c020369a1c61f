// A scenario as the numbers that the model needs. Times are slots from the first, and may be
// fractions where they only mark a cost. Cranes are numbered in one row over all quays.
import { DEFAULT_WEIGHTS, HOUR_MS, MINUTE_MS, WEIGHT_NAMES } from '#contracts';
import { limitSpans } from '#planning';
import { simplePlan } from '#solver';
import { cellCountOf, cellsInReach, hullAt, sitesOf, widthOf } from './sites.js';

const LATE_PLACE_CHANGE_HOURS = 36;

export function clockOf({ now, terminal }) {
  const slotMs = terminal.slotMinutes * MINUTE_MS;
  const firstMs = Math.floor(Date.parse(now) / slotMs) * slotMs;
  return {
    slotHours: slotMs / HOUR_MS,
    msOf: (slot) => firstMs + slot * slotMs,
    slotOf: (time, otherwise) => (time ? (new Date(time) - firstMs) / slotMs : otherwise),
    slotsOf: (minutes = 0) => Math.ceil(minutes / terminal.slotMinutes - 1e-9),
  };
}

export const cranesOf = ({ quays }) =>
  quays.flatMap((quay) => (quay.cranes ?? []).map((crane) => ({ ...crane, quay })));

export function problemOf(scenario) {
  const { terminal, outages, lastWorked = [] } = scenario;
  const clock = clockOf(scenario);
  const { slotOf, slotsOf } = clock;
  const cranes = cranesOf(terminal);
  const craneAt = (id) => cranes.findIndex((crane) => crane.id === id);
  const quayAt = (id) => terminal.quays.findIndex((quay) => quay.id === id);
  const withCranes = scenario.calls.some(({ work }) => work.moves);
  const first = simplePlan(scenario, scenario.previous.length > 0 ? 'push' : 'fcfs');
  const horizon = horizonOf(scenario, clock, first);
  const touched = ({ from, until }) => ({
    from: Math.max(0, Math.floor(slotOf(from, 0))),
    until: Math.min(horizon, Math.ceil(slotOf(until, horizon))),
  });
  const context = { scenario, clock, cranes, horizon, touched };
  const calls = scenario.calls
    .map((call) => callOf(context, call, !withCranes && first))
    .filter(({ sites }) => sites.length > 0);
  const spans = limitSpans(scenario, { from: clock.msOf(0), until: clock.msOf(horizon) });
  return {
    horizon,
    day: slotsOf(24 * 60),
    turnover: slotsOf(terminal.turnoverMinutes),
    transfer: slotsOf(terminal.craneTransferMinutes),
    // Where any crane is as good as any other, the model counts them, and plan.js names them.
    named:
      terminal.craneTransferMinutes > 0 ||
      outages.some(({ blocksAtM }) => blocksAtM !== undefined) ||
      cranes.some(({ fromM = 0, toM = Infinity, quay }) => fromM > 0 || toM < quay.lengthM) ||
      scenario.calls.some((call) => call.work.cranes || weightsOf(terminal, call).perCraneStint),
    quays: terminal.quays.map((quay) => ({
      cranes: (quay.cranes ?? []).map(({ id }) => craneAt(id)),
      cells: cellCountOf(quay),
    })),
    outages: outages.map((outage) => ({ crane: craneAt(outage.crane), ...touched(outage) })),
    lastWorked: lastWorked.map(({ crane, call, until }) => ({
      crane: craneAt(crane),
      call,
      until: Math.ceil(slotOf(until)),
    })),
    limits: spans.map(({ limit: { on, count, quay }, from, until }) => ({
      on,
      count,
      quay: quay === undefined ? null : quayAt(quay),
      ...touched({ from, until }),
    })),
    calls,
  };
}

/** After the last time that the scenario names, there is room to serve the calls one by one. */
function horizonOf({ terminal, calls, closures, limits = [], previous }, clock, first) {
  const named = [
    ...calls.flatMap(({ eta, pin }) => [eta, pin?.start]),
    ...[...closures, ...limits, ...(terminal.tide?.windows ?? [])].map(({ until }) => until),
    ...[...previous, ...first.assignments].flatMap(({ start, end }) => [start, end]),
  ];
  const { mooringMinutes, unmooringMinutes, turnoverMinutes, limits: standing = [] } = terminal;
  const idle = [mooringMinutes, unmooringMinutes, turnoverMinutes].map(clock.slotsOf);
  // A daily limit can hold a vessel for a week.
  const held = clock.slotsOf(standing.some(({ daily }) => daily) ? 7 * 24 * 60 : 0);
  const longest = calls.map(({ work }) => {
    const hours = work.hours ?? Math.max(0, ...Object.values(work.hoursByBerth ?? {}));
    return clock.slotsOf(60 * (work.moves ? 24 : hours)) + idle[0] + idle[1] + idle[2] + 1;
  });
  const last = Math.max(0, ...named.map((time) => Math.ceil(clock.slotOf(time, 0))));
  return longest.reduce((sum, slots) => sum + slots, last + held);
}

function weightsOf(terminal, call) {
  const given = { ...(terminal.costs ?? DEFAULT_WEIGHTS), ...call.costs };
  return Object.fromEntries(WEIGHT_NAMES.map((name) => [name, given[name] ?? 0]));
}

function callOf(context, call, first) {
  const { scenario, clock, horizon } = context;
  const { terminal } = scenario;
  const { slotOf, slotsOf, slotHours } = clock;
  const { id, berthed, vessel, work, pin } = call;
  const weights = weightsOf(terminal, call);
  const before = scenario.previous.find((each) => each.call === id);
  const tideSlots = (draftM = 0) =>
    draftM > terminal.tide?.anyTimeDraftM
      ? terminal.tide.windows
          .filter(({ maxDraftM }) => draftM <= maxDraftM)
          .map(({ from, until }) => [Math.ceil(slotOf(from)), Math.floor(slotOf(until))])
          .filter(([from, until]) => from <= until)
      : [[0, horizon]];
  const sites = sitesOf(terminal, call);
  const cellOf = (place) =>
    sites
      .flatMap(({ quay, hulls }) => (quay.id === place.quay ? hulls : []))
      .find(({ fromM }) => fromM === place.positionM)?.cell ?? null;
  const ready = berthed ? 0 : Math.max(0, Math.ceil(slotOf(call.earliest ?? call.eta)));
  const hint = first && first.assignments.find((each) => each.call === id);
  const rate = (work.movesPerCraneHour ?? terminal.movesPerCraneHour) * slotHours;
  const movesOf = (_, cranes) => rate * cranes ** terminal.craneInterference;
  const isFixed = berthed || pin?.start;
  return {
    id,
    berthed: Boolean(berthed),
    pinned: Boolean(pin?.start),
    ready: berthed ? 0 : Math.max(ready, slotOf(pin?.start, 0)),
    starts: isFixed ? [Array(2).fill(berthed ? 0 : slotOf(pin.start))] : tideSlots(vessel?.draftM),
    ends: tideSlots(vessel?.departureDraftM ?? vessel?.draftM),
    deadline: berthed ? horizon : Math.min(horizon, Math.floor(slotOf(call.deadline, horizon))),
    mooring: berthed ? 0 : slotsOf(terminal.mooringMinutes),
    unmooring: slotsOf(terminal.unmooringMinutes),
    work: work.moves
      ? {
          moves: work.moves,
          least: berthed ? 1 : work.minCranes,
          movesBySize: Array.from({ length: work.maxCranes + 1 }, movesOf),
          slotCost: weights.perCraneHour * slotHours,
          stintCost: weights.perCraneStint,
        }
      : null,
    sites: sites.map((site) => siteOf(context, call, weights, berthed ? undefined : before, site)),
    ...timeCostsOf(context, call, weights, before),
    kept: before ? keptOf(context, call, weights, before, cellOf(before)) : null,
    hint: hint
      ? { cell: cellOf(hint), start: Math.max(0, slotOf(hint.start)), end: slotOf(hint.end) }
      : null,
  };
}

/** A hinge `[at, slope]` costs that for each slot past `at`, or with a negative slope before it. */
function timeCostsOf({ scenario: { terminal }, clock }, call, weights, before) {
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
function keptOf({ scenario: { terminal }, clock }, { berthed }, weights, before, cell) {
  const noticeHours = clock.slotOf(before.start) * clock.slotHours;
  const whole = (slot) => (Number.isInteger(slot) ? slot : null);
  const placeCost =
    weights.perPlaceChange + (noticeHours < LATE_PLACE_CHANGE_HOURS) * weights.perLatePlaceChange;
  const changeCost =
    weights.perChange +
    (noticeHours < terminal.noticeHours) * weights.perShortNoticeChange +
    (Math.max(0, noticeHours) / 24) * weights.perChangeDayAhead;
  return {
    cell,
    start: whole(clock.slotOf(before.start)),
    end: whole(clock.slotOf(before.end)),
    placeCost: berthed ? 0 : placeCost,
    changeCost: berthed ? 0 : changeCost,
    endCost: before.end ? weights.perEndChange : 0,
  };
}

function siteOf(context, call, weights, before, site) {
  const { scenario, clock } = context;
  const { terminal } = scenario;
  const { quay, hulls } = site;
  const { work } = call;
  const preferred = call.berthed ? undefined : call.preferred;
  const homeM = preferred?.quay === quay.id ? preferred.positionM : undefined;
  const home = quay.berths?.findIndex(({ fromM, toM }) => fromM <= homeM && homeM < toM) ?? -1;
  const berthsOff = (home < 0 ? [] : hulls[0].berths).map((berth) =>
    Math.abs(quay.berths.indexOf(berth) - home),
  );
  // What each cell of distance from a position adds. At a berth, a cell is taken as a grid step.
  const pull = (positionM, per100M, movesPer100M) => ({
    at: hulls[0].cell + (positionM - hulls[0].fromM) / quay.gridM,
    cost: (per100M * quay.gridM) / 100,
    moves: (movesPer100M * quay.gridM) / 100,
  });
  const extraMoves = (work.moves ?? 0) * terminal.extraWorkPer100M;
  const hoursByBerth = work.hoursByBerth ?? {};
  const hours =
    work.hours ??
    hoursByBerth[hulls[0].berths?.[0]?.id] ??
    Math.max(0, ...Object.values(hoursByBerth));
  return {
    quay: terminal.quays.indexOf(quay),
    cells: hulls.map(({ cell }) => cell),
    positionsM: hulls.map(({ fromM }) => fromM),
    width: widthOf(site),
    slots: clock.slotsOf(hours * 60),
    cost:
      (preferred && preferred.quay !== quay.id ? weights.otherQuay : 0) +
      (before && before.quay !== quay.id ? (weights.per100MShifted * quay.lengthM) / 100 : 0),
    slotCost:
      berthsOff.reduce((sum, off) => sum + off, 0) * weights.offBerthPerHour * clock.slotHours,
    pulls: [
      ...(homeM === undefined ? [] : [pull(homeM, weights.offPositionPer100M, extraMoves)]),
      ...(before?.quay === quay.id ? [pull(before.positionM, weights.per100MShifted, 0)] : []),
    ],
    obstacles: call.berthed ? [] : obstaclesOf(context, site),
    cranes: work.moves ? usableCranes(context, work, site) : [],
  };
}

/** Closures and berthed vessels, each with the cells at which this hull would meet it. */
function obstaclesOf({ scenario, touched }, { quay, hulls }) {
  const cellsWhere = (meets) => hulls.filter(meets).map(({ cell }) => cell);
  const closures = scenario.closures
    .filter((closure) => closure.quay === quay.id)
    .map(({ fromM = 0, toM = Infinity, ...closure }) => ({
      ...touched(closure),
      cells: cellsWhere((hull) => hull.fromM < toM && fromM < hull.berthsToM),
    }))
    .filter(({ from, until }) => from < until);
  const vessels = scenario.calls
    .filter(({ berthed }) => berthed?.quay === quay.id)
    .map((call) => {
      const { fromM, takenToM } = hullAt(quay, call, call.berthed.positionM);
      const cells = cellsWhere((hull) => hull.fromM < takenToM && fromM < hull.takenToM);
      return { call: call.id, cells };
    });
  return [...closures, ...vessels].filter(({ cells }) => cells.length > 0);
}

/** Each with the cells that it reaches, and the fewer that it reaches while another is stuck. */
function usableCranes({ scenario, cranes, touched }, work, site) {
  return cranes.flatMap((crane, index) => {
    if (crane.quay !== site.quay || work.cranes?.includes(crane.id) === false) return [];
    const cells = cellsInReach(site, crane);
    const blocked = scenario.outages.flatMap(({ blocksAtM, ...outage }) => {
      const stuck = cranes.findIndex(({ id }) => id === outage.crane);
      if (blocksAtM === undefined || cranes[stuck].quay !== site.quay) return [];
      const left = cellsInReach(site, crane, ...(stuck < index ? [blocksAtM] : [0, blocksAtM]));
      return left.length < cells.length ? [{ ...touched(outage), cells: left }] : [];
    });
    return cells.length > 0 ? [{ crane: index, cells, blocked }] : [];
  });
}
