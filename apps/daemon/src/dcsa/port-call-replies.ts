import { Injectable, type OnModuleInit } from '@nestjs/common';
import { subjects } from '#contracts';
import { loadFormats, type PortCallReply } from '#formats';
import type { OutgoingMessage } from '#store';
import { type Replanned, ReplanHooks } from '../replanning/replan-hooks.js';
import { DcsaTables } from './dcsa-tables.js';

/** After each replan, tells carriers what they do not know yet, in the same commit as the plan. */
@Injectable()
export class PortCallReplies implements OnModuleInit {
  constructor(private readonly hooks: ReplanHooks) {}

  onModuleInit(): void {
    this.hooks.register(reply);
  }
}

async function reply({
  manager,
  terminalId,
  scenario,
  plan,
  throughEvent,
}: Replanned): Promise<OutgoingMessage[]> {
  const tables = new DcsaTables(manager, terminalId);
  const states = await tables.plannedCalls(
    scenario.calls.map(({ id }) => id),
    throughEvent,
  );
  if (states.length === 0) return [];

  const { repliesFor, REPLY_FILTERS } = await loadFormats();
  const events: PortCallReply[] = [];
  for (const state of states) {
    const { replies, told } = repliesFor(state, {
      terminalId,
      nowMs: Date.now(),
      assignment: plan.assignments.find(({ call }) => call === state.call),
      unplaced: plan.unplaced.find(({ call }) => call === state.call)?.reason,
      isBerthed: scenario.calls.some(({ id, berthed }) => id === state.call && berthed),
    });
    if (replies.length > 0) await tables.saveCall({ ...state, told });
    events.push(...replies);
  }

  const filtersOf = (event: PortCallReply) =>
    Object.fromEntries(
      Object.entries(REPLY_FILTERS).map(([name, valueOf]) => [name, valueOf(event)]),
    );
  if (events.length > 0)
    await tables.saveSent(events.map((event) => ({ event, filters: filtersOf(event) })));
  return events.map((event) => ({
    subject: subjects.dcsaOut(terminalId),
    id: event.eventID,
    body: { events: [event] },
  }));
}
