import type { LoggedEvent } from '../../facts/fact.js';
import type { ChangedCall, Comparison, KnownCall } from '../comparison.js';
import type { Block } from '../plan-view.js';

interface Weighed {
  /** Follows "because". In a link, it follows the other call's name. */
  text: string;
  /** How much of the change it accounts for. */
  weightMs: number;
}

interface Causal extends Weighed {
  code: string;
  crane?: string;
  /** Follows "which", where another call's reason names this one. */
  which: string;
}

/** A difference between the two scenarios. */
export interface News extends Causal {
  kind: 'news';
  event?: LoggedEvent;
}

/** The change of another call. */
export interface Link extends Causal {
  kind: 'link';
  other: ChangedCall;
  /** The same from this call's side, with the other's name to follow: "it gives way to". */
  trade: string;
}

/** Something that was so before, and that the call now runs into. It is never the cause. */
export interface Circumstance extends Weighed {
  kind: 'circumstance';
  /** The other call that it names. */
  call?: string;
}

/** Something that accounts for part of a change, and points the same way. */
export type Factor = News | Link | Circumstance;

/** One obstacle to a changed call, over all the slots and cranes in which it was met. */
export interface Tallied {
  comparison: Comparison;
  subject: KnownCall;
  /** The later plan has the obstacle. Otherwise the earlier one had it, and the call gains. */
  loses: boolean;
  blocks: Block[];
  /** In rail order. */
  cranes: string[];
  weightMs: number;
}

/** The weight of news that may have tipped a balance, but that forces nothing. */
export const SLIGHT_MS = 1;

export function news(
  code: string,
  event: LoggedEvent | undefined,
  text: string,
  which: string,
  weightMs = Infinity,
): News {
  return { kind: 'news', code, event, text, which, weightMs };
}

/** News that a retraction brought says so. */
export function reported(found: News): News {
  return found.event?.type === 'event.retracted'
    ? { ...found, text: `a report was undone and ${found.text}` }
    : found;
}

export function circumstance(text: string, weightMs: number): Circumstance {
  return { kind: 'circumstance', text, weightMs };
}
