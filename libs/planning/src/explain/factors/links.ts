import type { Limit } from '#contracts';
import { sailedCallOf } from '../../situation/turnover.js';
import type { PlannedStay } from '../../planned-stay.js';
import type { BlockOf } from '../plan-view.js';
import { listed } from '../wording.js';
import type { Link, Tallied } from './factor.js';

function link(
  found: Tallied,
  call: string,
  wording: (name: string) => Pick<Link, 'text' | 'which' | 'trade' | 'crane'>,
): Link | undefined {
  const other = found.comparison.changed.get(call);
  const code = found.loses ? 'displaced' : 'improved';
  return other && { kind: 'link', code, other, weightMs: found.weightMs, ...wording(other.name) };
}

export function placeLink(found: Tallied, { other }: BlockOf<'vessel'>): Link | undefined {
  const { words, changed } = found.comparison;
  const { new: stay } = found.subject;
  if (changed.get(other.call.id)?.kind === 'cranes') return undefined;
  if (!found.loses) {
    const after = changed.get(other.call.id)?.new;
    const overtakes =
      after && stay && other.from < (found.subject.old?.from ?? 0) && stay.until <= after.from;
    return link(found, other.call.id, (name) => ({
      text: 'leaves that place free',
      which: `takes room left by ${name}`,
      trade: overtakes ? 'it now goes before' : 'it takes the place of',
    }));
  }
  const comesAfter = stay && stay.until <= other.from;
  const text = comesAfter
    ? `needs its place from ${words.time(other.from)}`
    : `${other.call.berthed ? 'holds' : 'takes'} its place until ${words.time(other.until)}`;
  return link(found, other.call.id, (name) => ({
    text,
    which: `had to make way for ${name}`,
    trade: 'it gives way to',
  }));
}

export function craneLink(
  found: Tallied,
  block: BlockOf<'busy' | 'passing' | 'transfer'>,
): Link | undefined {
  const ids = found.cranes;
  const cranes = listed(ids);
  const { old } = found.subject;
  const hadAt = (slot: number) => (old ? found.comparison.earlierView.cranesOn(old, slot) : []);
  const hadThem = ids.every((crane) =>
    found.blocks.some(
      (each) => 'crane' in each && each.crane === crane && hadAt(each.from).includes(crane),
    ),
  );
  const [loss, gain] = {
    busy: [`takes ${cranes}${hadThem ? ' from it' : ''}`, `leaves ${cranes} free`],
    passing: [`has cranes in the way of ${cranes}`, `clears the way for ${cranes}`],
    transfer: [`needs ${cranes} within the transfer time`, `leaves ${cranes} free`],
  }[block.code];
  const busy = block.code === 'busy';
  const call = block.code === 'transfer' ? block.call : block.other.call.id;
  return link(found, call, (name) => ({
    crane: ids[0],
    ...(found.loses
      ? {
          text: loss,
          which: `gives up cranes for ${name}`,
          trade: busy ? `it leaves ${cranes} to` : `it does without ${cranes} for`,
        }
      : {
          text: gain,
          which: `gets cranes thanks to ${name}`,
          trade: busy ? `it gets ${cranes} from` : `it has ${cranes} in preference to`,
        }),
  }));
}

export function limitLink(found: Tallied, { id, on }: Limit, user: PlannedStay): Link | undefined {
  const share = `${on === 'cranes' ? 'cranes' : 'a turn to berth or sail'} under the limit “${id}”`;
  return link(found, user.call.id, (name) =>
    found.loses
      ? {
          text: `takes ${share}`,
          which: `had to make way for ${name}`,
          trade: `it leaves ${share} to`,
        }
      : {
          text: `frees ${share}`,
          which: `takes room left by ${name}`,
          trade: `it gets ${share} from`,
        },
  );
}

/** A vessel that has just sailed keeps its place empty for the turnover time. */
export function turnoverLink(
  found: Tallied,
  { closure, until }: BlockOf<'closure'>,
): Link | undefined {
  const sailed = sailedCallOf(closure);
  if (sailed === undefined || !found.loses) return undefined;
  return link(found, sailed, (name) => ({
    text: `leaves its place ready only at ${found.comparison.words.time(until)}`,
    which: `had to wait for ${name}`,
    trade: 'it gives way to',
  }));
}
