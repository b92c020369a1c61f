import { type Call, HOUR_MS } from '#contracts';
import { depthFaults, fitsThere, isAllowed } from '../../verify/place-rules.js';
import { mooringOf } from '../../mooring.js';
import type { PlannedStay } from '../../planned-stay.js';
import { type Comparison, differs, type KnownCall } from '../comparison.js';
import { placeGain, savingOf } from '../outcome.js';
import { type Block, blockKey, type PlanView, startingAt } from '../plan-view.js';
import { BlockTally } from './block-tally.js';
import {
  berthingNews,
  etaNews,
  pinNews,
  priorityNews,
  readyOf,
  reconfiguration,
  revision,
} from './call-news.js';
import { tallyOwnCranes } from './cranes.js';
import { circumstance, type Factor, type News, news, SLIGHT_MS } from './factor.js';

/** Where a move and a change of time have different causes, the move counts as this much time. */
const MOVE_MS = 2 * HOUR_MS;

/** How much there is to explain about where and when a call berths. */
export function berthingSize({ old, new: stay, moved, delayMs }: KnownCall): number {
  const only = old && stay ? undefined : (old ?? stay);
  return only ? only.until - only.from : Math.abs(delayMs) + (moved ? MOVE_MS : 0);
}

/** A stay with the vessel and quay that a plan's scenario has, if it still has the quay. */
function seenIn(view: PlanView, stay: PlannedStay, call: Call): PlannedStay | undefined {
  const quay = view.rules.terminal.quays.find(({ id }) => id === stay.quay.id);
  return quay && { ...stay, call, ...mooringOf(quay, stay.hull.fromM, call.vessel?.lengthM) };
}

/** A change to the vessel or the quay by which a place, whoever else is there, fits or does not. */
function fitNews(
  comparison: Comparison,
  subject: KnownCall,
  stay: PlannedStay,
  loses: boolean,
): News[] {
  const { was, is } = subject;
  const { earlierView, laterView } = comparison;
  const [view, held, free] = loses ? [laterView, is, was] : [earlierView, was, is];
  const there = seenIn(view, stay, held);
  const withOther = seenIn(view, stay, free);
  const place = loses ? 'its place' : 'that place';
  const revised = (text: string) => [revision(comparison, subject, text, 'was revised', Infinity)];
  const hasRoom = (each?: PlannedStay) =>
    each && fitsThere(each) && view.placeBlocks(each).length === 0;
  const changed = (field: (call: Call) => unknown) => differs(field(was), field(is));
  const lengthM = is.vessel?.lengthM;
  const resized = `its length is now ${lengthM === undefined ? 'unknown' : `${lengthM} m`}`;
  const isResized = changed(({ vessel }) => vessel?.lengthM);
  if (there && isResized && hasRoom(withOther) && !hasRoom(there)) return revised(resized);
  if (there && fitsThere(there)) return [];
  const may = loses ? 'may no longer' : 'may now';
  if (!there || !withOther || !fitsThere(withOther))
    return !differs(comparison.earlier.terminal.quays, comparison.later.terminal.quays)
      ? []
      : [
          reconfiguration(
            comparison,
            `the quay's layout changed, so it ${may} use ${place}`,
            Infinity,
          ),
        ];
  // A longer hull can also reach past a stretch, or into shallow water.
  if (!isAllowed(there) && changed(({ allowed }) => allowed))
    return revised(`it ${may} use ${place}`);
  if ([...depthFaults(there)].length > 0 && changed(({ vessel }) => vessel?.draftM))
    return revised(`its draft changed, so it ${may} use ${place}`);
  const hasOtherBerths = changed(({ work }) => 'hoursByBerth' in work && work.hoursByBerth);
  return revised(
    isResized && !hasOtherBerths
      ? resized
      : `its list of berths changed, so it ${may} use ${place}`,
  );
}

/**
 * What stands in the way of the better of the two berthings, in the plan that has the worse. Each
 * obstacle weighs the time for which it holds the call, and the whole of a move.
 */
function obstacleFactors(
  comparison: Comparison,
  subject: KnownCall,
  loses: boolean,
  from: number,
): Factor[] {
  const tally = new BlockTally(comparison, subject, loses);
  const [better, worse] = loses ? [subject.old, subject.new] : [subject.new, subject.old];
  const [held, free] = loses ? [subject.is, subject.was] : [subject.was, subject.is];
  const wanted = better && seenIn(tally.blocking, startingAt(better, from), held);
  if (!wanted) return [];
  const waitMs = Math.max(0, (worse?.from ?? wanted.until) - from);
  const moveMs = subject.moved ? MOVE_MS : 0;
  const heldFor = (block?: Block) => (block ? Math.min(waitMs, block.until - from) : 0);

  const unchanged = seenIn(tally.opposite, wanted, free);
  const before = unchanged ? tally.opposite.placeBlocks(unchanged) : [];
  for (const block of tally.blocking.placeBlocks(wanted)) {
    const old = before.find((each) => blockKey(each) === blockKey(block));
    const isPush = loses && waitMs === 0 && !subject.moved && subject.delayMs < 0;
    const newMs = old ? heldFor(block) - heldFor(old) : heldFor(block) + moveMs;
    tally.add(block, isPush && !old ? -subject.delayMs / 2 : newMs, true);
    if (old) tally.add(block, Math.min(heldFor(block), heldFor(old)) + moveMs, false);
  }
  for (const slot of tally.blocking.slotsOf({ from, until: from + Math.max(waitMs, moveMs && 1) }))
    tally.ask(wanted, comparison.slotMs, (view, asked) => view.movementBlock(asked, 'berth', slot));
  // A vessel that could not sail when it is done may as well come later, or hurry to beat a stop.
  // Another call's turn with the pilot is too brief to hurry for.
  const spareMs = (waitMs || Math.abs(subject.delayMs)) / 2;
  const sailingBlock = (view: PlanView, asked: PlannedStay) => {
    const block = view.movementBlock(asked, 'sail', asked.until);
    const isTurn = block?.code === 'limit' && block.users.length > 0;
    return isTurn && loses && subject.delayMs < 0 ? undefined : block;
  };
  if (wanted.from === better.from) tally.ask(wanted, spareMs, sailingBlock);

  // A loss of cranes is no reason to be early.
  if (loses && subject.delayMs < 0) return tally.factors();
  // The cranes that a call leaves behind are soon taken by others, whatever made it leave.
  const cranes = tallyOwnCranes(comparison, subject, loses, from).factors(0.25);
  return [...tally.factors(), ...cranes.filter(({ kind }) => kind !== 'circumstance')];
}

/** With a longer stay, the call would run into what comes next at its old place. */
function overrun({ laterView, words }: Comparison, subject: KnownCall): Factor[] {
  const { old, is, growthMs } = subject;
  if (!old || growthMs <= 0) return [];
  const extra = { ...old, call: is, from: old.until, until: old.until + growthMs };
  const present = new Set(laterView.placeBlocks({ ...old, call: is }).map(blockKey));
  const next = laterView.placeBlocks(extra).find((block) => !present.has(blockKey(block)));
  if (!next) return [];
  const what = next.code === 'vessel' ? words.name(next.other.call.id) : 'a closure';
  const found = circumstance(`its longer stay would run into ${what}`, berthingSize(subject));
  return [next.code === 'vessel' ? { ...found, call: next.other.call.id } : found];
}

function setbackFactors(comparison: Comparison, subject: KnownCall, old: PlannedStay): Factor[] {
  const { laterView, origin, words } = comparison;
  const { was, is, new: stay, delayMs } = subject;
  const delayed = Date.parse(is.eta) > Date.parse(was.eta) || readyOf(is) > readyOf(was);
  const ready = laterView.rules.roundUp(
    delayed
      ? Math.max(readyOf(is), Math.min(Date.parse(is.eta), stay?.from ?? Infinity))
      : -Infinity,
  );
  const from = Math.max(old.from, ready, origin);
  const obstacles = obstacleFactors(comparison, subject, true, from);
  const factors = [
    ...fitNews(comparison, subject, old, true),
    ...obstacles,
    ...overrun(comparison, subject),
  ];
  if (from === old.from) {
    const tips = delayed && delayMs >= 0;
    return tips ? [...factors, etaNews(comparison, subject, SLIGHT_MS)] : factors;
  }
  // A call that misses its start is also to blame for what was in the way of a later one all along.
  const knockOnMs = Math.max(
    0,
    ...obstacles.map((each) => (each.kind === 'circumstance' ? each.weightMs : 0)),
  );
  const weightMs = stay ? from - old.from + knockOnMs : Infinity;
  if (ready >= origin) return [etaNews(comparison, subject, weightMs), ...factors];
  const text = `it was to berth at ${words.time(old.from)} and no berthing has been reported`;
  return [news('overdue', undefined, text, 'is overdue to berth', weightMs), ...factors];
}

function advanceFactors(comparison: Comparison, subject: KnownCall, stay: PlannedStay): Factor[] {
  const { was, is, old } = subject;
  const factors = fitNews(comparison, subject, stay, false);
  const sooner = Date.parse(is.eta) < Date.parse(was.eta) || readyOf(is) < readyOf(was);
  const oldEta = Math.min(Date.parse(was.eta), old?.from ?? Infinity);
  const ready = sooner
    ? comparison.earlierView.rules.roundUp(Math.max(readyOf(was), oldEta))
    : -Infinity;
  const from = Math.max(stay.from, ready);
  if (sooner) factors.push(etaNews(comparison, subject, Math.max(SLIGHT_MS, from - stay.from)));
  return [...factors, ...obstacleFactors(comparison, subject, false, from)];
}

/** Why a call berths at another time or place, or has gained or lost its place. */
export function berthingFactors(comparison: Comparison, subject: KnownCall): Factor[] {
  const { was, is, old, new: stay, delayMs, moved } = subject;
  if (differs(was.berthed, is.berthed)) return [berthingNews(comparison, subject, Infinity)];
  const gains =
    !old || delayMs < 0 || (delayMs === 0 && moved && savingOf(comparison, subject) > 0);
  const nearer = placeGain(subject);
  const wish = nearer && differs(was.preferred, is.preferred);
  return [
    ...pinNews(comparison, subject),
    ...(wish
      ? [
          revision(
            comparison,
            subject,
            'its preferred place changed',
            'has a new preferred place',
            MOVE_MS,
          ),
        ]
      : []),
    ...(old ? setbackFactors(comparison, subject, old) : []),
    ...(stay && gains ? advanceFactors(comparison, subject, stay) : []),
    ...priorityNews(comparison, subject, old && stay ? delayMs : old ? -1 : 1),
    ...(nearer ? [circumstance(`it then ${nearer}`, SLIGHT_MS)] : []),
  ];
}
