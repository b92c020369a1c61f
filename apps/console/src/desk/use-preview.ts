import type { TerminalClient } from '#client';
import type { Change, EventInput, EventType, Figures, Plan, Scenario } from '#contracts';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Archive } from '../live/archive.js';
import { patience } from '../live/failures.js';
import { useAction } from '../live/use-request.js';

export type ExplainedPlan = Plan & { changes: Change[]; figures: Figures };

/** Events that the planner has in mind. They keep their ids from preview to sending, so sending twice takes effect once. */
export interface Proposal {
  title: string;
  events: EventInput[];
  /** An alternative comes with its plan. Other proposals get theirs from a what-if. */
  alternative?: Outcome;
}

export interface Outcome {
  plan: ExplainedPlan;
  scenario: Scenario;
  baseVersion: number;
  baseCost: Plan['cost'];
}

export function consoleEvent(type: EventType, data: object): EventInput {
  // crypto.randomUUID is missing from pages served over plain HTTP.
  const id = Array.from(crypto.getRandomValues(new Uint8Array(10)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');
  return { source: 'console', id, type, data } as EventInput;
}

export function usePreview(
  api: TerminalClient,
  archive: Archive,
  onSent: (proposal: Proposal) => void,
) {
  const [preview, setPreview] = useState<{
    proposal: Proposal;
    outcome?: Outcome;
    error?: unknown;
  }>();
  const solving = useRef<AbortController | undefined>(undefined);
  const sending = useAction();
  useEffect(() => () => solving.current?.abort(), []);

  function drop() {
    solving.current?.abort();
    sending.clear();
    setPreview(undefined);
  }

  function open(proposal: Proposal) {
    drop();
    setPreview({ proposal, outcome: proposal.alternative });
    if (proposal.alternative) return;
    const { signal } = (solving.current = new AbortController());
    api.whatIf(proposal.events, { signal }).then(
      (plan) => {
        if (signal.aborted) return;
        const scenario = archive.learn(plan.scenario as Scenario);
        setPreview({
          proposal,
          outcome: { plan, scenario, baseVersion: plan.baseVersion, baseCost: plan.baseCost },
        });
      },
      (error: unknown) => signal.aborted || setPreview({ proposal, error }),
    );
  }

  function apply(proposal: Proposal) {
    sending.run(async () => {
      await api.send(proposal.events, patience());
      drop();
      onSent(proposal);
    });
  }

  return { ...preview, open, drop, apply, sending };
}
