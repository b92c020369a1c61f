import { type Call, HOUR_MS, MINUTE_MS, mostCallsOf, type Warning } from '#contracts';
import { happenedAt } from '../facts/berthings.js';
import { byMoment } from '../facts/fact.js';
import type { Mooring } from '../mooring.js';
import { upToSlot } from '../time.js';
import { hoursAt } from '../work-rate.js';
import { type Alongside, assumedBerthing, reportedBerthing } from './alongside.js';
import { berthedCall, shortestHours } from './berthed-call.js';
import { CraneTime } from './crane-time.js';
import { expectedCall } from './expected-call.js';
import type { CallFile, Setting } from './setting.js';
import type { WorkedStay } from './spells.js';
import type { Sailing } from './turnover.js';

const etaOf = ({ facts }: CallFile) => Date.parse(facts.call.eta);

/**
 * Vessels alongside, the ones whose place is known first; then pinned calls, the oldest pin first;
 * then the rest by ETA.
 */
function byPrecedence(a: CallFile, b: CallFile): number {
  const PINNED = 2;
  const rankOf = ({ facts: { berthed, pin } }: CallFile) => {
    if (!berthed) return pin ? PINNED : PINNED + 1;
    const { positionM, berth, bollard } = berthed.data;
    return (positionM ?? berth ?? bollard) === undefined ? 1 : 0;
  };
  const [pinA, pinB] = [a.facts.pin, b.facts.pin];
  const pinOrder = pinA && pinB && rankOf(a) === PINNED ? byMoment(pinA, pinB) : 0;
  return rankOf(a) - rankOf(b) || pinOrder || etaOf(a) - etaOf(b);
}

/** The calls of the next plan, and the vessels that have just left it. */
export class Calls {
  readonly calls: Call[] = [];
  readonly warnings: Warning[] = [];
  /** The places of the vessels alongside. */
  readonly taken: Mooring[] = [];
  readonly sailings: Sailing[] = [];
  readonly stays: WorkedStay[] = [];
  /** Those that no later replan needs, unless there is news of them. */
  readonly over = new Set<CallFile>();
  /** When a call next enters the horizon, or an overdue one is put off. */
  nextChange = Infinity;

  constructor(
    private readonly setting: Setting,
    files: CallFile[],
  ) {
    const open = files.filter((file) => this.isOpen(file)).sort(byPrecedence);
    const alongside = this.alongsideOf(open);
    const craneTime = new CraneTime(setting, [...alongside.values()]);
    const waitingHours = open
      .filter((file) => file.facts.status === 'arrived')
      .map(
        ({
          facts: {
            call: { work },
          },
        }) => ('moves' in work ? shortestHours(setting, work) : hoursAt(work, undefined)),
      );
    const waitingMs = Math.max(0, ...waitingHours) * HOUR_MS;

    const most = mostCallsOf(setting.terminal);
    for (const file of open) {
      if (this.calls.length === most) {
        const message = `More than ${most} calls are in the horizon, and the latest are not planned. Shorten horizonHours, or cancel calls.`;
        this.warnings.push({ code: 'too-many-calls', message });
        break;
      }
      file.estimate = {};
      const vessel = alongside.get(file);
      if (vessel) this.addBerthed(vessel, craneTime);
      else this.addExpected(file, waitingMs);
    }
  }

  private isOpen(file: CallFile): boolean {
    const { status, departed } = file.facts;
    if (status === 'cancelled') this.over.add(file);
    if (departed)
      this.addSailed(file, reportedBerthing(this.setting, file, []), happenedAt(departed));
    if (status === 'cancelled' || departed) return false;
    const entersAt = etaOf(file) - this.setting.terminal.horizonHours * HOUR_MS;
    if (status === 'berthed' || entersAt <= Date.parse(this.setting.now)) return true;
    this.nextChange = Math.min(this.nextChange, entersAt);
    file.estimate = {};
    return false;
  }

  private alongsideOf(open: CallFile[]): Map<CallFile, Alongside> {
    const alongside = new Map<CallFile, Alongside>();
    const taken: Mooring[] = [];
    for (const file of open) {
      const vessel =
        reportedBerthing(this.setting, file, taken) ?? assumedBerthing(this.setting, file);
      if (!vessel) continue;
      alongside.set(file, vessel);
      taken.push(vessel.mooring);
    }
    return alongside;
  }

  private addExpected(file: CallFile, waitingMs: number): void {
    const { call, putOffAt = Infinity } = expectedCall(this.setting, file, waitingMs);
    this.calls.push(call);
    this.warnings.push(...file.warnings);
    this.nextChange = Math.min(this.nextChange, putOffAt);
  }

  private addBerthed(vessel: Alongside, craneTime: CraneTime): void {
    const { file, mooring, since } = vessel;
    const call = berthedCall(this.setting, vessel, craneTime);
    if (!call) return this.addSailed(file, vessel, file.estimate.sailedAt ?? since);
    this.calls.push(call);
    this.warnings.push(...file.warnings);
    this.taken.push(mooring);
    this.stays.push({ call: call.id, from: since, until: Infinity, spells: file.spells });
  }

  /** It matters for as long as its place must stay empty, or its cranes are on their way. */
  private addSailed(file: CallFile, vessel: Alongside | undefined, at: number): void {
    const { terminal, firstSlot } = this.setting;
    const { turnoverMinutes = 0, craneTransferMinutes = 0 } = terminal;
    const mattersMs = upToSlot(
      Math.max(turnoverMinutes, craneTransferMinutes) * MINUTE_MS,
      terminal,
    );
    if (!vessel || at + mattersMs <= firstSlot.from) {
      this.over.add(file);
      return;
    }
    const call = file.facts.call.id;
    this.sailings.push({ call, mooring: vessel.mooring, at });
    this.stays.push({ call, from: vessel.since, until: at, spells: file.spells });
  }
}
