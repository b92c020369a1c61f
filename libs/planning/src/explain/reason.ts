import { durationLabel } from '../time-labels.js';
import { sharedMs } from '../time.js';
import type { ChangedCall, Comparison } from './comparison.js';
import { effectOf, renaming } from './effect.js';
import type { Factor, Link } from './factors/factor.js';
import { type Aspect, type Finding, type Inquiry, LEAST_SHARE } from './inquiry.js';
import { gainOf, gainOrSavingOf, outcomeOf, savingOf } from './outcome.js';

/** The other call that a factor names. */
function callOf(factor: Factor): string | undefined {
  if (factor.kind === 'news') return undefined;
  return factor.kind === 'link' ? factor.other.call : factor.call;
}

const isSetback = (factor: Factor): factor is Link & { code: 'displaced' } =>
  factor.kind === 'link' && factor.code === 'displaced';

/** Puts one finding into a sentence. */
export class Reason {
  constructor(
    private readonly comparison: Comparison,
    private readonly inquiry: Inquiry,
    private readonly subject: ChangedCall,
    private readonly finding: Finding,
  ) {}

  /** Without its full stop. */
  sentence(): string {
    const { comparison, subject, finding } = this;
    const effect = `${subject.name} ${effectOf(comparison, subject)}`;
    const newName = renaming(subject);
    if (newName && subject.delayMs === 0 && subject.growthMs === 0)
      return `${effect}, but ${newName}`;
    const sentence = effect + this.grounds(finding);
    return newName ? `${sentence}; ${newName}` : sentence;
  }

  private grounds({ aspects, chosen, cause }: Finding): string {
    if (!chosen && cause.event) return ` because ${this.plannersChoice(aspects)}`;
    const main =
      aspects.find(({ factors }) => chosen && factors.includes(chosen)) ??
      this.gainingAspect(aspects);
    const other = aspects.find((each) => each !== main);
    const because = chosen ? this.told(main, chosen) : this.ownChoice(main);
    if (because === undefined) return '';
    if (!other) return ` because ${because}`;
    const isMinor = other.sizeMs < LEAST_SHARE * main.sizeMs;
    const [first, next] = [chosen ?? main.factors[0], other.factors[0]];
    const isAlike =
      this.subject.delayMs * this.subject.growthMs > 0 &&
      first &&
      next &&
      (callOf(first) ?? first.text) === (callOf(next) ?? next.text);
    if (isAlike || (isMinor && main.name === 'berthing')) return ` because ${because}`;
    // Each aspect is named, so that no reason seems to be given for the other.
    const besides = other.factors.length > 0 ? this.told(other, other.factors[0]) : undefined;
    const clauses = [this.clause(main, because), ...(besides ? [this.clause(other, besides)] : [])];
    return `: ${clauses.join('; ')}`;
  }

  private gainingAspect(aspects: Aspect[]): Aspect {
    const { delayMs, growthMs } = this.subject;
    return aspects.find(({ name }) => (name === 'stay' ? growthMs < 0 : delayMs < 0)) ?? aspects[0];
  }

  private clause({ name }: Aspect, because: string): string {
    const { was, is, moved, delayMs, growthMs } = this.subject;
    if (name === 'stay')
      return `it stays ${durationLabel(Math.abs(growthMs))} ${growthMs > 0 ? 'longer' : 'less'} because ${because}`;
    if (was?.berthed || is?.berthed) return because;
    const time = `berths ${delayMs > 0 ? 'later' : 'earlier'}`;
    return `it ${delayMs === 0 ? 'moves' : moved ? `moves and ${time}` : time} because ${because}`;
  }

  /** A factor, and the weightiest other one if much is left to explain. */
  private told({ sizeMs, factors }: Aspect, first: Factor): string {
    const text = this.textOf(first);
    const least = Math.max(this.comparison.slotMs, LEAST_SHARE * sizeMs);
    const isAboutSame = (each: Factor) =>
      callOf(first) !== undefined && callOf(each) === callOf(first);
    const second = factors.find(
      (each) =>
        each !== first && !isAboutSame(each) && !this.onlyFollows(each) && each.weightMs >= least,
    );
    // News includes the wait that it runs into, which is worth naming all the same.
    const runsInto = first.kind === 'news' && second?.kind === 'circumstance';
    const isShort = sizeMs - first.weightMs >= least;
    return second && (isShort || runsInto) ? `${text}, and ${this.textAfter(text, second)}` : text;
  }

  /** The same trade with a second call repeats only its last word: "to ALBA, …, and to BORA". */
  private textAfter(said: string, factor: Factor): string {
    const text = this.textOf(factor);
    if (factor.kind !== 'link') return text;
    const isRepeat = [said, text].every((each) => each.startsWith(`${factor.trade} `));
    return isRepeat ? text.slice(factor.trade.lastIndexOf(' ') + 1) : text;
  }

  private textOf(factor: Factor): string {
    if (factor.kind !== 'link') return factor.text;
    const { comparison, inquiry, subject } = this;
    const { other } = factor;
    if (inquiry.followsFrom(other, subject)) return this.trade(factor);
    const { which, chosen } = inquiry.findings.get(other) as Finding;
    // A better place is a gain worth naming only for a call that was not forced into it.
    const laterMs = other.delayMs + other.growthMs;
    const mayGain =
      laterMs < 0 || (laterMs === 0 && !other.is?.berthed && chosen?.code !== 'displaced');
    const gain = chosen && factor.code === 'displaced' && mayGain && gainOf(comparison, other);
    return `${other.name}, which ${which}${gain ? ` and ${gain}` : ''}, ${factor.text}`;
  }

  /** A call that comes forward behind this one has not pushed it forward. */
  private onlyFollows(factor: Factor): boolean {
    if (!isSetback(factor)) return false;
    const { subject, inquiry } = this;
    const gains = subject.delayMs < 0 && subject.delayMs + subject.growthMs <= 0;
    return gains && inquiry.followsFrom(factor.other, subject);
  }

  private trade({ trade, other }: Link): string {
    return `${trade} ${other.name}, which ${outcomeOf(this.comparison, other)}`;
  }

  /** What a planner did, and who gains if this call loses by it. */
  private plannersChoice(aspects: Aspect[]): string {
    const { comparison, subject } = this;
    if (!comparison.adoption) return 'a report was undone, which brings back the plan before it';
    const { version, note } = comparison.adoption.data;
    const act = version === undefined ? 'adopted this plan' : `went back to version ${version}`;
    const loses = subject.delayMs + subject.growthMs > 0 && subject.delayMs >= 0;
    const gainer = aspects[0].factors
      .filter(isSetback)
      .find(({ other }) => loses && gainOf(comparison, other));
    return `a planner ${act}${note ? ` (${note.trim()})` : ''}${gainer ? `, and ${this.trade(gainer)}` : ''}`;
  }

  /** For a change that nothing forces: what it gains, and at whose expense. */
  private ownChoice(main: Aspect): string | undefined {
    const { comparison, subject } = this;
    const gain = gainOrSavingOf(comparison, subject);
    // A call that gains has not been pushed by those that take the room it leaves.
    const factors = main.factors.filter((each) => !(gain && isSetback(each)));
    const link = factors.find((factor) => factor.kind === 'link');
    if (!subject.after) return link && this.trade(link);
    // The effect has told of a gain in time already.
    const unsaid = gain && !/^(sails|berths|now)/.test(gain) ? `it then ${gain}` : undefined;
    const how = link ? this.trade(link) : factors.find(({ text }) => text !== unsaid)?.text;
    if (unsaid && how) return `${unsaid}, and ${how}`;
    if (unsaid ?? how) return unsaid ?? how;
    if (!subject.before) return 'there is now room for it';
    if (main.name === 'stay' && subject.growthMs < 0) return 'its work can be done by then';
    if (main.name === 'berthing' && subject.delayMs < 0) return 'its place is free by then';
    return this.beneficiary();
  }

  /** A call can give way with nothing directly between it and the one that gains. */
  private beneficiary(): string {
    const { comparison, subject } = this;
    const stays = ({ old, new: stay }: ChangedCall) =>
      [old, stay].filter((each) => each !== undefined);
    const meets = (other: ChangedCall) =>
      stays(other).some((one) => stays(subject).some((own) => sharedMs(one, own) >= 0));
    const [best] = [...comparison.changed.values()]
      .filter((other) => other !== subject && gainOf(comparison, other) !== undefined)
      .map((other) => ({ other, meets: Number(meets(other)), saving: savingOf(comparison, other) }))
      .sort((one, other) => other.meets - one.meets || other.saving - one.saving);
    return best
      ? `it is replanned together with ${best.other.name}, which ${gainOf(comparison, best.other)}`
      : 'it was planned anew, with no gain to any call';
  }
}
