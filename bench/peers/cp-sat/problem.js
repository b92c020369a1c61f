// A scenario as the numbers that the model needs. Times are slots from the first, and may be
// fractions where they only mark a cost. Cranes are numbered in one row over all quays.
import { HOUR_MS, MINUTE_MS } from '#contracts';
import { limitSpans } from '#planning';
import { simplePlan } from '#solver';
import { keptOf, timeCostsOf, weightsOf } from './costs.js';
import { siteOf } from './site-terms.js';
import { cellCountOf, sitesOf } from './sites.js';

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
