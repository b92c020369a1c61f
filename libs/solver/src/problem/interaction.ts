import { type CompiledCall, type Problem, WHOLE_TERMINAL } from './problem.js';

/** The quay and time that hold one stay of a call, or all of several. */
export interface Box {
  call: CompiledCall;
  start: number;
  /** When its place is free again: its end and the turnover. */
  clear: number;
  cellFrom: number;
  cellTo: number;
  firstQuay: number;
  lastQuay: number;
}

export function boxOf(call: CompiledCall, place: number, start: number, end: number): Box {
  const { cellFrom, cellTo, quay } = call.places;
  return {
    call,
    start,
    clear: end + call.turnoverSlots,
    cellFrom: cellFrom[place],
    cellTo: cellTo[place],
    firstQuay: quay[place],
    lastQuay: quay[place],
  };
}

/** Whether they may want the same cells at once. */
export function mayClash(one: Box, other: Box): boolean {
  if (one.call.berthed && other.call.berthed) return false;
  const inTime = one.start < other.clear && other.start < one.clear;
  return inTime && one.cellFrom < other.cellTo && other.cellFrom < one.cellTo;
}

/** Whether they may want the same crane, gang or pilot. */
export function mayCompete({ capacities, transferSlots }: Problem, one: Box, other: Box): boolean {
  const oneEnd = one.clear - one.call.turnoverSlots;
  const otherEnd = other.clear - other.call.turnoverSlots;
  const slotsApart = Math.max(one.start - otherEnd, other.start - oneEnd);
  if (slotsApart > transferSlots) return false;
  const bothWorked = one.call.maxCranes > 0 && other.call.maxCranes > 0;
  const shareQuay = one.firstQuay <= other.lastQuay && other.firstQuay <= one.lastQuay;
  if (bothWorked && shareQuay && slotsApart < transferSlots) return true;
  return capacities.some(
    ({ on, quay }) =>
      (shareQuay || quay === WHOLE_TERMINAL) &&
      (on === 'cranes' ? bothWorked && slotsApart < 0 : slotsApart <= 0),
  );
}

/** The most slots after its end in which a stay can still hinder another. */
export function lingerSlots({ capacities, transferSlots, calls }: Problem): number {
  const sailingCounts = capacities.some(({ on }) => on === 'movements');
  return Math.max(transferSlots, calls[0]?.turnoverSlots ?? 0, Number(sailingCounts));
}
