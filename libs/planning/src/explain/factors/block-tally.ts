import type { PlannedStay } from '../../planned-stay.js';
import { type Comparison, differs, type KnownCall } from '../comparison.js';
import { type Block, blockKey, type BlockOf, type PlanView, railOf } from '../plan-view.js';
import { limitLabel, listed } from '../wording.js';
import { reconfiguration, revision } from './call-news.js';
import { circumstance, type Factor, type Tallied } from './factor.js';
import { craneLink, limitLink, placeLink, turnoverLink } from './links.js';
import {
  closureNews,
  limitNews,
  neighbourNews,
  outageLabel,
  outageNews,
  tideNews,
  turnoverLabel,
} from './obstacle-news.js';

interface Entry {
  blocks: Block[];
  weightMs: number;
  isNew: boolean;
  /** For a limit that others have used up: the one that has taken more of it. */
  user?: PlannedStay;
}

/** An obstacle that only one of the two plans has. */
function changeOf(found: Tallied, user: PlannedStay | undefined): Factor | undefined {
  const { comparison, subject, loses, weightMs } = found;
  const [block] = found.blocks;
  const cranes = listed(found.cranes);
  switch (block.code) {
    case 'vessel':
      return neighbourNews(found, block) ?? placeLink(found, block);
    case 'busy':
    case 'passing':
    case 'transfer':
      return craneLink(found, block);
    case 'limit':
      return user ? limitLink(found, block.limit, user) : limitNews(found, block);
    case 'closure':
      return turnoverLink(found, block) ?? closureNews(found, block);
    case 'outage':
      return outageNews(found, block);
    case 'tide':
      return tideNews(found);
    case 'restriction': {
      const text = `${cranes} may ${loses ? 'no longer' : 'now'} work it`;
      return revision(comparison, subject, text, 'has a new list of cranes', weightMs);
    }
    case 'reach': {
      const text = `${cranes} can ${loses ? 'no longer' : 'now'} reach it`;
      return differs(subject.was.vessel?.lengthM, subject.is.vessel?.lengthM)
        ? revision(comparison, subject, text, 'has a new length', weightMs)
        : reconfiguration(comparison, text, weightMs);
    }
  }
}

/** An obstacle that both plans have. */
function circumstanceOf(found: Tallied): Factor | undefined {
  const { words } = found.comparison;
  const [block] = found.blocks;
  const say = (text: string) => circumstance(text, found.weightMs);
  const about = ({ call }: PlannedStay, text: string) => ({
    ...say(`${words.name(call.id)} ${text}`),
    call: call.id,
  });
  switch (block.code) {
    case 'vessel':
      return about(block.other, `is in its way until ${words.time(block.other.until)}`);
    case 'busy':
      return about(block.other, `needs ${listed(found.cranes)} during its stay`);
    case 'closure':
      return say(
        turnoverLabel(found, block) ??
          `closure ${block.closure.id} is in its way${words.span(block)}`,
      );
    case 'tide':
      return say('it has to wait for the tide');
    case 'limit':
      return say(limitLabel(block.limit));
    case 'outage':
      return say(outageLabel(found, block));
    default:
      return undefined;
  }
}

/**
 * Adds up how much each obstacle accounts for, and words it. A loss is explained by what the later
 * plan puts in the way, and a gain by what the earlier one did, so neither is put down to the
 * other.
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

  add(block: Block, weightMs: number, isNew: boolean, user?: PlannedStay): void {
    if (weightMs <= 0) return;
    const key = JSON.stringify([blockKey(block), isNew, user?.call.id]);
    const entry = this.entries.get(key) ?? { blocks: [], weightMs: 0, isNew, user };
    entry.blocks.push(block);
    entry.weightMs += weightMs;
    this.entries.set(key, entry);
  }

  /** Asks both plans one question. What only the blocking one has in the way is new. */
  ask(
    stay: PlannedStay,
    weightMs: number,
    question: (view: PlanView, stay: PlannedStay) => Block | undefined,
  ): void {
    const { was, is } = this.subject;
    const [held, free] = this.loses ? [is, was] : [was, is];
    const block = question(this.blocking, { ...stay, call: held });
    if (!block) return;
    if (block.code === 'limit') return this.addLimit(stay, block, weightMs);
    const other = question(this.opposite, { ...stay, call: free });
    this.add(block, weightMs, !other || blockKey(other) !== blockKey(block));
  }

  /** `weightOfLinks` discounts what other calls did, where that may as well be an effect. */
  factors(weightOfLinks = 1): Factor[] {
    const { comparison, subject, loses } = this;
    const rails = this.blocking.rules.terminal.quays.flatMap(railOf);
    return [...this.entries.values()].flatMap(({ blocks, weightMs, isNew, user }) => {
      const met = new Set(blocks.map((block) => ('crane' in block ? block.crane : undefined)));
      const cranes = rails.filter((crane) => met.has(crane));
      const found = { comparison, subject, loses, blocks, cranes, weightMs };
      const change = isNew ? changeOf(found, user) : undefined;
      if (change?.kind === 'link') change.weightMs *= weightOfLinks;
      return change ?? (loses ? circumstanceOf(found) : undefined) ?? [];
    });
  }

  /**
   * A limit that the other plan would have met leaves the blame with the calls that use more of it.
   */
  private addLimit(stay: PlannedStay, block: BlockOf<'limit'>, weightMs: number): void {
    const { limit, users, from } = block;
    const alike = this.opposite.rules
      .limitsOn(limit.on, stay.quay.id, block)
      .some((span) => span.limit.quay === limit.quay && span.limit.count <= limit.count);
    const rulesOut =
      users.length === 0 || this.opposite.usage.countedBy(limit, from).length > limit.count;
    if (!alike && rulesOut) return this.add(block, weightMs, true);
    const takers = users.filter(
      ({ call }) =>
        this.blocking.usesOf(limit, from, call.id) > this.opposite.usesOf(limit, from, call.id),
    );
    for (const user of takers) this.add(block, weightMs / takers.length, true, user);
    if (takers.length === 0) this.add(block, weightMs, false);
  }
}
