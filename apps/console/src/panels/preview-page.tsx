import { Failure } from '../controls/failure.js';
import { SidePage } from '../controls/side-page.js';
import { useDesk } from '../state/desk-context.js';
import type { Proposal } from '../state/use-preview.js';
import { capitalised, costChange, counted } from '../wording/labels.js';
import { ChangeList } from './change-list.js';
import { CostTable } from './cost-table.js';

export function PreviewPage({ proposal }: { proposal: Proposal }) {
  const { preview, live, isPlanner } = useDesk();
  const { outcome, exactly, error, sending } = preview;
  const stale = outcome !== undefined && outcome.baseVersion < (live.plan?.version ?? 0);
  return (
    <SidePage title="What if" subtitle={proposal.title} onClose={preview.drop}>
      {!outcome && error === undefined && <p class="working">Replanning with this change…</p>}
      {outcome && (
        <p class="verdict" role="status">
          <span>
            <small>The whole plan</small>{' '}
            {capitalised(costChange(outcome.cost.total - outcome.baseCost.total))}
          </span>
          <span>
            <small>Effect on calls</small> {counted(outcome.changes.length, 'change')}
          </span>
        </p>
      )}
      <div class="actions">
        {isPlanner && (
          <button
            type="button"
            class="primary"
            disabled={!outcome || sending.pending}
            onClick={() => preview.apply(exactly ?? proposal)}
          >
            Apply
          </button>
        )}
        <button type="button" onClick={preview.drop}>
          Drop
        </button>
        {!isPlanner && <span class="muted">A reader can preview, but not apply.</span>}
      </div>
      <Failure error={error} onRetry={() => preview.open(proposal)} />
      <Failure error={sending.error} />
      {outcome && !exactly && (
        <p class="caution">
          This plan is too large to be sent with the report. The daemon will replan, and may find
          another.
        </p>
      )}
      {stale && (
        <p class="caution">
          This was worked out on version {outcome.baseVersion}, and the plan is now at{' '}
          {live.plan!.version}. Applying it keeps as much of it as the news allows.{' '}
          <button type="button" class="link" onClick={() => preview.open(proposal)}>
            Preview again
          </button>
        </p>
      )}
      {outcome && (
        <>
          <CostTable cost={outcome.cost} base={outcome.baseCost} />
          <h3>Changes</h3>
          {outcome.changes.length === 0 && (
            <p class="muted">Every call keeps its place, time and cranes.</p>
          )}
          <ChangeList changes={outcome.changes} />
        </>
      )}
    </SidePage>
  );
}
