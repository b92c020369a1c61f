import type { TerminalClient } from '#client';
import { type EventInput, LIMITS, type Receipt, type WhatIf } from '#contracts';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Archive } from '../live/archive.js';
import { adoptionOf } from '../live/console-event.js';
import { patience } from '../live/failures.js';
import { useAction } from '../live/use-request.js';

/**
 * Events that the planner has in mind. They keep their ids from preview to sending, so sending
 * twice takes effect once.
 */
export interface Proposal {
  title: string;
  /** What to say once it is applied, where the title will not do. */
  done?: string;
  events: EventInput[];
}

interface Preview {
  proposal: Proposal;
  outcome?: WhatIf;
  /** The proposal, and with it the plan that is shown, so that no other plan comes of it. */
  exactly?: Proposal;
  error?: unknown;
}

/** Gives nothing for a plan that is too large for one event. */
function withItsPlan(proposal: Proposal, plan: WhatIf): Proposal | undefined {
  const { events } = proposal;
  const isAdoption = ({ type }: EventInput) => type === 'plan.adopted';
  const isRepaired = plan.warnings.some(({ code }) => code === 'adoption-repaired');
  if (events.some(isAdoption) && !isRepaired) return proposal;
  const reports = events.filter((event) => !isAdoption(event));
  const adoption = adoptionOf(plan);
  if (new Blob([JSON.stringify(adoption)]).size > LIMITS.eventBytes) return undefined;
  return { ...proposal, events: [...reports, adoption] };
}

export function usePreview(
  api: TerminalClient,
  archive: Archive,
  onSent: (proposal: Proposal, receipt: Receipt) => void,
) {
  const [preview, setPreview] = useState<Preview>();
  const solving = useRef<AbortController | undefined>(undefined);
  const sending = useAction();
  useEffect(() => () => solving.current?.abort(), []);

  function drop() {
    solving.current?.abort();
    sending.clear();
    setPreview(undefined);
  }

  /** `known` is its outcome, where the daemon has already given that. */
  function open(proposal: Proposal, known?: WhatIf) {
    drop();
    setPreview({ proposal });
    const { signal } = (solving.current = new AbortController());
    Promise.resolve(known ?? api.whatIf(proposal.events, { signal })).then(
      (outcome) => {
        if (signal.aborted) return;
        archive.learn(outcome.scenario);
        setPreview({ proposal, outcome, exactly: withItsPlan(proposal, outcome) });
      },
      (error: unknown) => signal.aborted || setPreview({ proposal, error }),
    );
  }

  async function send(proposal: Proposal) {
    const receipt = await api.send(proposal.events, patience());
    drop();
    onSent(proposal, receipt);
  }

  /** The proposal that undoes an event, with those that were sent together with it. */
  async function undoing(sequence: number, wholeBatch = true): Promise<Proposal> {
    const { undoes, events } = await api.prepareUndo(sequence, { wholeBatch, ...patience() });
    const undone = await archive.titleOf(undoes);
    return { title: `Undo “${undone}”`, done: `Undone. ${undone}`, events };
  }

  return {
    ...preview,
    open,
    drop,
    sending,
    apply: (proposal: Proposal) => sending.run(() => send(proposal)),
    undo: (sequence: number, wholeBatch?: boolean) =>
      sending.run(async () => send(await undoing(sequence, wholeBatch))),
    openUndo: (sequence: number, wholeBatch?: boolean) =>
      sending.run(async () => open(await undoing(sequence, wholeBatch))),
  };
}
