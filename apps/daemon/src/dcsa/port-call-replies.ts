import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type Plan, subjects } from '#contracts';
import { loadFormats, type PortCallReply, type TerminalCall } from '#formats';
import { findVersion, type OutgoingMessage, standingApprovals } from '#store';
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

/** The calls that can be answered now, and the plan to answer them from. */
interface Answerable {
  states: TerminalCall[];
  plan: Plan;
}

async function reply(replanned: Replanned): Promise<OutgoingMessage[]> {
  const { manager, terminalId, scenario, throughEvent } = replanned;
  const tables = new DcsaTables(manager, terminalId);
  const callIds = scenario.calls.map(({ id }) => id);
  const live = { states: await tables.plannedCalls(callIds, throughEvent), plan: replanned.plan };
  if (live.states.length === 0) return [];
  const needsApproval = scenario.terminal.dcsaReplies === 'approved';
  const { states, plan } = needsApproval ? await asApproved(replanned, tables, live) : live;

  const { repliesFor, REPLY_FILTERS } = await loadFormats();
  const events: PortCallReply[] = [];
  for (const state of states) {
    const { replies, told } = repliesFor(state, {
      terminalId,
      nowMs: Date.now(),
      assignment: assignmentOf(plan, state),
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

/**
 * An approval is an event, so a replan follows it and comes here. The approved plan answers a
 * carrier if it was made after the carrier's last report, or if the live plan, which was, says the
 * same. Any other carrier waits for the next approval, and gets no time that its report has undone.
 */
async function asApproved(
  { manager, terminalId }: Replanned,
  tables: DcsaTables,
  live: Answerable,
): Promise<Answerable> {
  const approval = (await standingApprovals(manager, [terminalId])).get(terminalId);
  const approved = approval && (await findVersion(manager, terminalId, approval.data.version));
  if (!approved) return { ...live, states: [] };

  const callIds = live.states.map(({ call }) => call);
  const withoutNews = await tables.plannedCalls(callIds, approved.throughEvent);
  const settled = new Set(withoutNews.map(({ terminalCallID }) => terminalCallID));
  const states = live.states.filter(
    (state) =>
      settled.has(state.terminalCallID) ||
      whatIsTold(approved.plan, state) === whatIsTold(live.plan, state),
  );
  return { states, plan: approved.plan };
}

function assignmentOf({ assignments }: Plan, { call }: TerminalCall) {
  return assignments.find((assignment) => assignment.call === call);
}

function whatIsTold(plan: Plan, state: TerminalCall): string {
  const { quay, positionM, start, workEnd } = assignmentOf(plan, state) ?? {};
  return JSON.stringify([quay, positionM, start, workEnd]);
}
