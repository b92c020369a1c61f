import { type Call, formatTime, HOUR_MS, lastPlannable, quote, snapPin } from '#contracts';
import { upToSlot } from '../time.js';
import { knownPlace } from './berthing-place.js';
import { knownSchedule } from './known-schedule.js';
import { type CallFile, type Setting, timeLabel, warn } from './setting.js';

/**
 * A vessel that has not been heard of this long after its planned berthing is not about to come.
 * Any less, and a berthing that the night shift forgot to report would have its place given away.
 */
const LONG_OVERDUE_MS = 12 * HOUR_MS;

export interface ExpectedCall {
  call: Call;
  /** When it is next put off, if nothing is heard of it. */
  putOffAt?: number;
}

/**
 * An ETA that only wobbles into an earlier slot stays on the safe side, where the published plan
 * has it.
 */
function steadied({ terminal }: Setting, { facts, steadiedBy }: CallFile, call: Call): Call {
  if (!steadiedBy.call || steadiedBy.call.berthed) return call;
  const [eta, before] = [Date.parse(call.eta), Date.parse(steadiedBy.call.eta)];
  const isNoise = before - eta < (facts.expected?.noiseMs ?? 0);
  const isEarlierSlot = upToSlot(eta, terminal) < upToSlot(before, terminal);
  return isNoise && isEarlierSlot ? { ...call, eta: steadiedBy.call.eta } : call;
}

function warnOfDispute(file: CallFile): void {
  const { disputedBy = [], report } = file.facts.expected ?? {};
  if (!report || disputedBy.length === 0) return;
  // It names no time, since each wobble of one would be a new warning, and so a new version.
  const sources = new Intl.ListFormat('en').format(disputedBy.map((source) => quote(source)));
  warn(
    file,
    'eta-disputed',
    `has different ETAs from the sources ${sources}, which each keep to their own. The plan takes the later, from ${quote(report.source)}. Find out which is right, or rank them in the terminal's sources.`,
  );
}

/** The first planned berthing that has passed since the vessel was to be here. */
function missedBerthing({ terminal, firstSlot }: Setting, { spells }: CallFile, call: Call) {
  const ready = upToSlot(Date.parse(call.earliest ?? call.eta), terminal);
  const missed = spells.find(({ expected, until }) => expected && until > ready);
  return missed && ready < firstSlot.from ? Math.max(missed.from, ready) : undefined;
}

function withPin(setting: Setting, file: CallFile, call: Call): Call {
  const { terminal, now } = setting;
  const asked = file.facts.pin?.data;
  if (!asked) return call;
  const place = knownPlace(terminal, asked);
  const latest = lastPlannable(terminal, now) - 24 * HOUR_MS;
  const tooLate = asked.start !== undefined && Date.parse(asked.start) > latest;
  const setAside = (what: string) =>
    warn(file, 'pin-broken', `is pinned to ${what}. That part of the pin is set aside.`);
  if (!place) setAside('a place that the terminal does not have');
  if (tooLate) setAside('a time too far ahead to plan');
  const pin = snapPin(terminal, { ...place, start: tooLate ? undefined : asked.start }, call);
  return Object.keys(pin).length > 0 ? { ...call, pin } : call;
}

/**
 * A vessel that is still to berth, as the next plan must see it. `waitingMs` is the longest work
 * of any vessel that has arrived: one that is long overdue is put off at least so far.
 */
export function expectedCall(setting: Setting, file: CallFile, waitingMs: number): ExpectedCall {
  const { terminal, firstSlot, now } = setting;
  const call = withPin(setting, file, steadied(setting, file, knownSchedule(setting, file)));
  warnOfDispute(file);
  const missed = terminal.progress === 'reported' ? missedBerthing(setting, file, call) : undefined;
  if (missed === undefined) return { call };

  const planned = `was planned to berth at ${timeLabel(setting, missed)}`;
  const isPinnedAhead = call.pin?.start && Date.parse(call.pin.start) >= firstSlot.from;
  const overdueMs = firstSlot.from - missed;
  if (overdueMs < LONG_OVERDUE_MS || file.facts.status === 'arrived' || isPinnedAhead) {
    warn(file, 'overdue', `${planned}. Report its berthing or a new ETA.`);
    return { call };
  }
  warn(
    file,
    'overdue',
    `${planned}, and has not been heard of, so it gives way to others. Report its arrival, a new ETA or its cancellation.`,
  );
  // It is put off in steps, so that the plan does not change with every slot.
  const stepAfter = (ms: number) =>
    missed + (Math.floor(ms / LONG_OVERDUE_MS) + 1) * LONG_OVERDUE_MS;
  const eta = stepAfter(overdueMs + Math.max(LONG_OVERDUE_MS, waitingMs));
  // Being late must not earn it priority.
  const { earliest, due, penaltyAfter, ...unhurried } = call;
  return {
    call: { ...unhurried, eta: formatTime(Math.min(eta, lastPlannable(terminal, now))) },
    putOffAt: upToSlot(stepAfter(overdueMs), terminal),
  };
}
