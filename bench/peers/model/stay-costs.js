import { minus, ones } from './linear-model.js';

/** Charges a stay's variables with every term of its cost but the cranes'. */
export function chargeStay(model, { call, place, start, end, length, fixedLength }) {
  const { places, eta, previousStart } = call;
  model.charge(place.terms((at) => places.cost[at]));
  if (fixedLength)
    model.charge(place.terms((at) => places.costPerSlot[at] * places.shortestStay[at]));
  else chargeSlotsAlongside(model, call, place, length);

  chargePast(model, [1, start], eta, call.waitRate);
  chargePast(model, [-1, start], -eta, call.earlyRate);
  chargePast(model, [1, start], previousStart, call.shiftRate);
  chargePast(model, [-1, start], -previousStart, call.shiftRate);
  chargePast(model, [1, end], call.due, call.lateRate);
  if (call.latePenalty > 0 && model.upper[end] > call.penaltyAfter) {
    const late = model.bool(model.hint[end] > call.penaltyAfter, call.latePenalty);
    model.atMost(ones([end]), Math.floor(call.penaltyAfter), [~late]);
  }
  if (call.changeCost > 0) {
    const samePlace = place.among(
      (at) => at === call.previousPlace && Number.isInteger(previousStart),
    );
    const changed = model.bool(
      model.hintOf(samePlace) === 0 || model.hint[start] !== previousStart,
      call.changeCost,
    );
    model.atLeast([...samePlace, [1, changed]], 1);
    model.equal(ones([start]), Math.round(previousStart), [~changed]);
  }
}

function chargeSlotsAlongside(model, { places }, place, length) {
  const leastRate = Math.min(...places.costPerSlot.subarray(0, places.count));
  model.charge(ones([length]), leastRate);
  for (const { first, chosen } of place.segments) {
    if (places.costPerSlot[first] === leastRate) continue;
    const slotsHere = model.int(
      0,
      model.upper[length],
      model.hint[chosen] * model.hint[length],
      places.costPerSlot[first] - leastRate,
    );
    model.atLeast(minus(slotsHere, length), 0, [chosen]);
  }
}

/** Charges `rate × max(0, term - mark)`. A mark between two slots is a mix of those two, so all variables stay whole. */
function chargePast(model, term, mark, rate) {
  const share = mark - Math.floor(mark);
  for (const [whole, weight] of [
    [Math.floor(mark), 1 - share],
    [Math.ceil(mark), share],
  ]) {
    const most = model.rangeOf([term]).most - whole;
    if (most <= 0 || rate * weight === 0) continue;
    const past = model.int(0, most, Math.max(0, model.hintOf([term]) - whole), rate * weight);
    model.atMost([term, [-1, past]], whole);
  }
}
