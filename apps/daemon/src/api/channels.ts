import type { PublishedType } from '#contracts';
import {
  changesOf,
  findVersion,
  type Manager,
  nextApprovalMessage,
  type TerminalRow,
  type Topic,
} from '#store';
import { planChangedMessage } from '../publishing/messages.js';

/**
 * One kind of message that can be followed. Each has a rising number, from which a reader resumes.
 */
export interface Channel {
  type: PublishedType;
  numberedBy: 'version' | 'event';
  /** The notice that there may be more. */
  topic: Topic;
  latest(terminal: TerminalRow): number;
  /** The first message with a number above `after`, and no higher than `through`. */
  next(
    manager: Manager,
    terminal: string,
    after: number,
    through: number,
  ): Promise<{ number: number; body: object } | undefined>;
}

export const EVERY_PLAN: Channel = {
  type: 'plan.changed',
  numberedBy: 'version',
  topic: 'version',
  latest: ({ version }) => version,
  async next(manager, terminal, after) {
    const number = after + 1;
    const row = await findVersion(manager, terminal, number);
    const changes = (await changesOf(manager, terminal, number)).map(({ change }) => change);
    return { number, body: planChangedMessage(row!, changes).body };
  },
};

export const APPROVED_PLANS: Channel = {
  type: 'plan.approved',
  numberedBy: 'event',
  topic: 'outbox',
  latest: ({ lastEvent }) => lastEvent,
  async next(manager, terminal, after, through) {
    const row = await nextApprovalMessage(manager, terminal, after, through);
    return row ? { number: row.sequence, body: row.body } : undefined;
  },
};
