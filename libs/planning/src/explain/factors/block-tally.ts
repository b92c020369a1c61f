import type { Limit } from '#contracts';
import { CRANES, subjectOfClosure, subjectOfLimit, TERMINAL } from '../../facts/subject.js';
import { periodOf } from '../../time.js';
import type { Visit } from '../../visit.js';
import { type Comparison, differs, type KnownCall } from '../comparison.js';
import { type Block, blockKey, type PlanView, railOf } from '../plan-view.js';
import { limitLabel, listed } from '../wording.js';
import { reconfiguration, revision, warns } from './call-news.js';
import { circumstance, type Factor, type Link, news, reported } from './factor.js';

interface Entry {
  blocks: Block[];
  weightMs: number;
  isNew: boolean;
  /** For a limit that others have used up: the one that has taken more of it. */
  user?: Visit;
}

type Of<Code> = Extract<Block, { code: Code }>;

/**
 * Adds up how much each obstacle accounts for, and words it. A loss is explained by what the later
 * plan puts in the way, and a gain by what the earlier one did, so neither is put down to the other.
 */
export class BlockTally {
  /** The plan that has the obstacles, and the one to compare it with. */
  readonly blocking: PlanView;
  readonly opposite: PlanView;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly comparison: Comparison,
    private readonly subject: KnownCall,
    readonly loses: boolean,
  ) {
    const { earlierView, laterView } = comparison;
    [this.blocking, this.opposite] = loses ? [laterView, earlierView] : [earlierView, laterView];
  }

  add(block: Block, weightMs: number, isNew: boolean, user?: Visit): void {
    if (weightMs <= 0) return;
    const key = JSON.stringify([blockKey(block), isNew, user?.call.id]);
    const entry = this.entries.get(key) ?? { blocks: [], weightMs: 0, isNew, user };
    entry.blocks.push(block);
    entry.weightMs += weightMs;
    this.entries.set(key, entry);
  }

  /** Asks both plans one question. What only the blocking one has in the way is new. */
  ask(visit: Visit, weightMs: number, question: (view: PlanView, visit: Visit) => Block | undefined): void {
    const { was, is } = this.subject;
    const [held, free] = this.loses ? [is, was] : [was, is];
    const block = question(this.blocking, { ...visit, call: held });
    if (!block) return;
    if (block.code === 'limit') return this.addLimit(visit, block, weightMs);
    const other = question(this.opposite, { ...visit, call: free });
    this.add(block, weightMs, !other || blockKey(other) !== blockKey(block));
  }

  /** `weightOfLinks` discounts what other calls did, where that may as well be an effect. */
  factors(weightOfLinks = 1): Factor[] {
    return [...this.entries.values()].flatMap((entry) => {
      const found = entry.isNew ? this.changeOf(entry) : undefined;
      if (found?.kind === 'link') found.weightMs *= weightOfLinks;
      return found ?? (this.loses ? this.circumstanceOf(entry) : undefined) ?? [];
    });
  }

  /** A limit that is as it was leaves the blame with the calls that use more of it. */
  private addLimit(visit: Visit, block: Of<'limit'>, weightMs: number): void {
    const { limit, users, from } = block;
    const alike = this.opposite.rules
      .limitsOn(limit.on, visit.quay.id, block)
      .some((span) => span.limit.quay === limit.quay && span.limit.count <= limit.count);
    if (!alike) return this.add(block, weightMs, true);
    const takers = users.filter(
      ({ call }) => this.blocking.usesOf(limit, from, call.id) > this.opposite.usesOf(limit, from, call.id),
    );
    for (const user of takers) this.add(block, weightMs / takers.length, true, user);
    if (takers.length === 0) this.add(block, weightMs, false);
  }

  private cranesOf({ blocks }: Entry): string[] {
    const met = new Set(blocks.map((block) => ('crane' in block ? block.crane : undefined)));
    const { quays } = this.blocking.rules.terminal;
    return quays.flatMap(railOf).filter((crane) => met.has(crane));
  }

  private changeOf(entry: Entry): Factor | undefined {
    const { comparison, subject, loses } = this;
    const [block] = entry.blocks;
    const { weightMs } = entry;
    const cranes = listed(this.cranesOf(entry));
    switch (block.code) {
      case 'vessel':
        return this.placeLink(block, weightMs);
      case 'busy':
      case 'passing':
      case 'transfer':
        return this.craneLink(block, entry);
      case 'limit':
        return entry.user ? this.limitLink(block.limit, entry.user, weightMs) : this.limitNews(block, weightMs);
      case 'closure':
        return this.closureNews(block, weightMs);
      case 'outage':
        return this.outageNews(block, entry);
      case 'tide':
        return this.tideNews(weightMs);
      case 'restriction': {
        const text = `${cranes} may ${loses ? 'no longer' : 'now'} work it`;
        return revision(comparison, subject, text, 'may use other cranes', weightMs);
      }
      case 'reach': {
        const text = `${cranes} can ${loses ? 'no longer' : 'now'} reach it`;
        return differs(subject.was.vessel?.lengthM, subject.is.vessel?.lengthM)
          ? revision(comparison, subject, text, 'has a new length', weightMs)
          : reconfiguration(comparison, text, weightMs);
      }
    }
  }

  private circumstanceOf(entry: Entry): Factor | undefined {
    const { words } = this.comparison;
    const [block] = entry.blocks;
    const say = (text: string) => circumstance(text, entry.weightMs);
    switch (block.code) {
      case 'vessel':
        return say(`${words.name(block.other.call.id)} is in its way${words.span(block.other)}`);
      case 'closure':
        return say(`closure ${block.closure.id} is in its way${words.span(block)}`);
      case 'tide':
        return say('it has to wait for the tide');
      case 'limit':
        return say(limitLabel(block.limit));
      case 'outage':
        return say(this.outageLabel(block, entry));
      case 'busy':
        return say(`${words.name(block.other.call.id)} needs ${listed(this.cranesOf(entry))} during its stay`);
      default:
        return undefined;
    }
  }

  private link(call: string, weightMs: number, wording: (name: string) => Pick<Link, 'text' | 'which' | 'trade' | 'crane'>): Link | undefined {
    const other = this.comparison.changed.get(call);
    const code = this.loses ? 'displaced' : 'improved';
    return other && { kind: 'link', code, other, weightMs, ...wording(other.name) };
  }

  private placeLink({ other }: Of<'vessel'>, weightMs: number): Link | undefined {
    const { words, changed } = this.comparison;
    const { new: visit } = this.subject;
    if (changed.get(other.call.id)?.kind === 'cranes') return undefined;
    if (!this.loses) {
      const after = changed.get(other.call.id)?.new;
      const overtakes = after && visit && other.from < (this.subject.old?.from ?? 0) && visit.until <= after.from;
      return this.link(other.call.id, weightMs, (name) => ({
        text: 'leaves that place free',
        which: `takes room left by ${name}`,
        trade: overtakes ? 'it now goes before' : 'it takes the place of',
      }));
    }
    const comesAfter = visit && visit.until <= other.from;
    const text = comesAfter
      ? `needs its place from ${words.time(other.from)}`
      : `${other.call.berthed ? 'holds' : 'takes'} its place until ${words.time(other.until)}`;
    return this.link(other.call.id, weightMs, (name) => ({
      text,
      which: `had to make way for ${name}`,
      trade: 'it gives way to',
    }));
  }

  private craneLink(block: Of<'busy' | 'passing' | 'transfer'>, entry: Entry): Link | undefined {
    const ids = this.cranesOf(entry);
    const cranes = listed(ids);
    const { old } = this.subject;
    const hadThem = ids.every((crane) =>
      entry.blocks.some(({ from }) => old && this.opposite.cranesOn(old, from).includes(crane)),
    );
    const [loss, gain] = {
      busy: [`takes ${cranes}${hadThem ? ' from it' : ''}`, `leaves ${cranes} free`],
      passing: [`has cranes in the way of ${cranes}`, `clears the way for ${cranes}`],
      transfer: [`needs ${cranes} within the transfer time`, `leaves ${cranes} free`],
    }[block.code];
    const call = block.code === 'transfer' ? block.call : block.other.call.id;
    return this.link(call, entry.weightMs, (name) => ({
      crane: ids[0],
      ...(this.loses
        ? { text: loss, which: `gives up cranes for ${name}`, trade: `it does without ${cranes} for` }
        : { text: gain, which: `gets cranes thanks to ${name}`, trade: `it has ${cranes} in preference to` }),
    }));
  }

  private limitLink({ id, on }: Limit, user: Visit, weightMs: number): Link | undefined {
    const share = `${on === 'cranes' ? 'cranes' : 'a turn to berth or sail'} under the limit “${id}”`;
    return this.link(user.call.id, weightMs, (name) =>
      this.loses
        ? { text: `takes ${share}`, which: `had to make way for ${name}`, trade: `it leaves ${share} to` }
        : { text: `frees ${share}`, which: `takes room left by ${name}`, trade: `it gets ${share} from` },
    );
  }

  private limitNews({ limit, from }: Of<'limit'>, weightMs: number): Factor {
    const { comparison, loses } = this;
    const { words, earlier, later, after } = comparison;
    const standsIn = ({ terminal }: typeof later) => terminal.limits?.find(({ id }) => id === limit.id);
    const replacement = (loses ? earlier : later).limits?.find(
      (each) => each.replaces === limit.id && periodOf(each).until > from,
    );
    const span = limit.daily ? '' : words.span(periodOf(limit));
    const text = loses ? limitLabel(limit) + span : `the limit “${limit.id}” no longer holds it back`;
    const which = `is ${loses ? 'held back by' : 'freed from'} the limit “${limit.id}”`;
    if (differs(standsIn(earlier), standsIn(later)))
      return { ...reconfiguration(comparison, text, weightMs), which };
    const event = comparison.event(subjectOfLimit((replacement ?? limit).id), ['limit.set', 'limit.lifted']);
    const code = (event ? event.type === 'limit.set' : loses) ? 'limit-set' : 'limit-lifted';
    const goesOn = !event && loses && warns(after, 'open-ended-stop') && earlier.limits?.some(({ id }) => id === limit.id);
    if (goesOn) return news(code, undefined, `the limit “${limit.id}” has not been lifted`, which, weightMs);
    return reported(news(code, event ?? comparison.retraction, text, which, weightMs));
  }

  private closureNews({ closure }: Of<'closure'>, weightMs: number): Factor | undefined {
    const { comparison } = this;
    const event = comparison.source(subjectOfClosure(closure.id), ['quay.closed', 'quay.reopened']);
    if (!this.loses) {
      const text = `closure ${closure.id} is no longer in its way`;
      return reported(news('quay-reopened', event, text, 'uses a reopened stretch of quay', weightMs));
    }
    const text = `its place is closed${comparison.words.span(periodOf(closure))} (${closure.id})`;
    return reported(news('quay-closed', event, text, 'must avoid a closure', weightMs));
  }

  private outageLabel({ outage }: Of<'outage'>, entry: Entry): string {
    const blocked = this.cranesOf(entry).filter((crane) => crane !== outage.crane);
    const state =
      blocked.length > 0 ? `stuck at ${outage.blocksAtM} m, in the way of ${listed(blocked)}` : 'out of service';
    return `crane ${outage.crane} is ${state}${this.comparison.words.span(periodOf(outage))}`;
  }

  private outageNews(block: Of<'outage'>, entry: Entry): Factor {
    const { crane } = block.outage;
    const types = this.loses ? (['crane.failed'] as const) : (['crane.restored', 'crane.failed'] as const);
    const event = this.comparison.source(CRANES, [...types], ({ data }) => data.crane === crane);
    const { later, origin } = this.comparison;
    const isOut = later.outages.some((each) => each.crane === crane && periodOf(each).until > origin);
    const back = `crane ${crane} is ${isOut ? 'free for longer than it was' : 'back in service'}`;
    const found = this.loses
      ? news('crane-failed', event, this.outageLabel(block, entry), `lost crane ${block.crane}`)
      : news('crane-restored', event, back, `gains from the return of crane ${crane}`);
    return { ...reported(found), crane, weightMs: entry.weightMs };
  }

  private tideNews(weightMs: number): Factor {
    const { comparison, subject, loses } = this;
    const effect = loses ? 'does not allow its draft at the planned time' : 'has a window for its draft';
    if (!differs(comparison.earlier.terminal.tide, comparison.later.terminal.tide)) {
      const text = `its draft changed, and the tide table ${effect}`;
      return revision(comparison, subject, text, 'has a new draft', weightMs);
    }
    const event = comparison.source(TERMINAL, ['tide.updated', 'terminal.configured']);
    return reported(news('tide', event, `the new tide table ${effect}`, 'follows the new tide table', weightMs));
  }
}
