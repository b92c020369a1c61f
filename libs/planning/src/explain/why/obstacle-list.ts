import { formatTime, type Obstacle } from '#contracts';
import { durationLabel } from '../../time-labels.js';
import { sailedCallOf } from '../../situation/turnover.js';
import { type Period, periodOf } from '../../time.js';
import type { PlannedStay } from '../../planned-stay.js';
import { type Block, blockKey, type PlanView, railOf } from '../plan-view.js';
import { limitLabel, listed, type Wording } from '../wording.js';

/** What the questions about one call share. */
export interface Question {
  view: PlanView;
  words: Wording;
  stay: PlannedStay;
}

/** A crane that nothing keeps from the call. */
type Idle = Period & { code: 'idle'; crane: string };
export type Finding = Block | Idle;

export function obstacle(code: string, clause: string, rest: Partial<Obstacle> = {}): Obstacle {
  return { code, ...rest, reason: `${clause[0].toUpperCase()}${clause.slice(1)}.` };
}

const keyOf = (found: Finding) => (found.code === 'idle' ? found.code : blockKey(found));

/** One obstacle for findings that differ only in their slots and cranes. */
function obstacleOf({ view, words, stay }: Question, alike: Finding[]): Obstacle {
  const [found] = alike;
  const from = alike.reduce((first, each) => Math.min(first, each.from), Infinity);
  const until = alike.reduce((last, each) => Math.max(last, each.until), -Infinity);
  const met = new Set(alike.map((each) => ('crane' in each ? each.crane : undefined)));
  const ids = railOf(stay.quay).filter((crane) => met.has(crane));
  const fields = {
    ...(ids.length > 0 && { crane: ids[0] }),
    ...(Number.isFinite(from) && { from: formatTime(from) }),
    ...(Number.isFinite(until) && { until: formatTime(until) }),
  };
  const say = (code: string, clause: string, rest: Partial<Obstacle> = {}) =>
    obstacle(code, clause, { ...fields, ...rest });
  const during = () => {
    const throughout = alike.length * view.slotMs === (until - from) * met.size;
    const [first, last] = [words.time(from), words.time(until)];
    return throughout ? `from ${first} until ${last}` : `at times between ${first} and ${last}`;
  };
  const cranes = `${ids.length === 1 ? 'crane' : 'cranes'} ${listed(ids)}`;
  const are = ids.length === 1 ? 'is' : 'are';

  switch (found.code) {
    case 'vessel': {
      const { other } = found;
      const { turnoverMs } = view.rules;
      const gap =
        turnoverMs > 0
          ? `, and a place stays empty for ${durationLabel(turnoverMs)} between two vessels`
          : '';
      const pinned = other.call.pin && !other.call.berthed ? ', which is pinned,' : '';
      const lies = `${words.name(other.call.id)}${pinned} lies at ${words.place(other)}`;
      return {
        code: other.until <= view.firstStartOf(stay.call) ? 'turnover' : 'vessel',
        call: other.call.id,
        ...fields,
        reason: `${lies}${words.span(other)}${gap}.`,
      };
    }
    case 'closure': {
      const { id } = found.closure;
      const sailed = sailedCallOf(found.closure);
      const span = words.span(found);
      return sailed === undefined
        ? say('closure', `the quay is closed there${span} (${id})`, { closure: id })
        : say('turnover', `the place stays empty${span}, after ${words.name(sailed)} has sailed`, {
            call: sailed,
          });
    }
    case 'tide':
      return say('tide', `the tide is too low for its draft ${during()}`);
    case 'limit': {
      const users = alike.flatMap((each) => ('users' in each ? each.users : []));
      const names = [...new Set(users.map(({ call }) => words.name(call.id)))];
      const shared = names.length > 0 ? `, which it has to share with ${listed(names)}` : '';
      const clause = `${during()}, ${limitLabel(found.limit)}${shared}`;
      return say('limit', clause, { limit: found.limit.id });
    }
    case 'outage': {
      const { crane, blocksAtM } = found.outage;
      const blocked = ids.filter((id) => id !== crane);
      const state =
        blocked.length > 0
          ? `stuck at ${blocksAtM} m, in the way of ${listed(blocked)}`
          : 'out of service';
      return say('outage', `crane ${crane} is ${state}${words.span(periodOf(found.outage))}`, {
        crane,
      });
    }
    case 'busy':
    case 'passing': {
      const call = found.other.call.id;
      const state = found.code === 'busy' ? `${are} at work on` : 'cannot pass the cranes on';
      return say('vessel', `${cranes} ${state} ${words.name(call)} ${during()}`, { call });
    }
    case 'transfer': {
      const clause = `${cranes} ${are} in transfer to or from ${words.name(found.call)} ${during()}`;
      return say('transfer', clause, { call: found.call });
    }
    case 'reach':
      return obstacle('reach', `${cranes} cannot reach it`, { crane: ids[0] });
    case 'restriction':
      return obstacle('restriction', `${cranes} may not work it`, { crane: ids[0] });
    case 'idle':
      return say('cost', `${cranes} ${are} free ${during()}, but the plan does without`);
  }
}

/** In order of time. A finding that is given twice counts once. */
export function obstaclesOf(question: Question, findings: Finding[]): Obstacle[] {
  const groups = new Map<string, Map<string, Finding>>();
  for (const found of findings.toSorted((one, other) => one.from - other.from || 0)) {
    const group = groups.get(keyOf(found)) ?? new Map<string, Finding>();
    group.set(`${found.from} ${'crane' in found ? found.crane : ''}`, found);
    groups.set(keyOf(found), group);
  }
  return [...groups.values()].map((group) => obstacleOf(question, [...group.values()]));
}
