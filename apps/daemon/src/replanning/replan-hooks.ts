import { Injectable } from '@nestjs/common';
import type { Plan, Scenario } from '#contracts';
import type { Manager, OutgoingMessage } from '#store';

export interface Replanned {
  /** Inside the transaction that ends the replan, with the terminal's row locked. */
  manager: Manager;
  terminalId: string;
  /** The last event that the replan took in. Later ones may be stored already. */
  throughEvent: number;
  scenario: Scenario;
  /** The one in force, whether or not this replan made it. */
  plan: Plan;
}

type Hook = (replanned: Replanned) => Promise<OutgoingMessage[]>;

/**
 * Lets other modules add messages to the outbox, in the same commit as the plan that they speak of.
 */
@Injectable()
export class ReplanHooks {
  private readonly hooks: Hook[] = [];

  register(hook: Hook): void {
    this.hooks.push(hook);
  }

  async messagesFor(replanned: Replanned): Promise<OutgoingMessage[]> {
    const messages = [];
    for (const hook of this.hooks) messages.push(await hook(replanned));
    return messages.flat();
  }
}
