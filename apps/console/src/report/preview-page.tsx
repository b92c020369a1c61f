import { Failure } from '../controls/failure.js';
import { SidePage } from '../controls/side-page.js';
import { useDesk } from '../desk/desk-context.js';
import type { Proposal } from '../desk/use-preview.js';
import { ChangeList } from '../panels/change-list.js';
import { CostTable } from '../panels/cost-table.js';
import { counted, signed } from '../wording.js';

export function PreviewPage({ proposal }: { proposal: Proposal }) {
  const { preview, live, isPlanner } = useDesk();
  const { outcome, error, sending } = preview;
  const stale = outcome !== undefined && outcome.baseVersion < (live.plan?.version ?? 0);
  return (
    <SidePage
      title={proposal.alternative ? 'Alternative' : 'What if'}
      subtitle={proposal.title}
      onClose={preview.drop}
    >
      {!outcome && error === undefined && <p class="working">Replanning with this change…</p>}
      {outcome && (
        <p class="verdict" role="status">
          <span>
            <small>Cost difference</small>{' '}
            {signed(outcome.plan.cost.total - outcome.baseCost.total)}
          </span>
          <span>
            <small>Effect on the plan</small> {counted(outcome.plan.changes.length, 'change')}
          </span>
        </p>
      )}
      <div class="actions">
        {isPlanner && (
          <button
            type="button"
            class="primary"
            disabled={!outcome || sending.pending}
            onClick={() => preview.apply(proposal)}
          >
            {proposal.alternative ? 'Adopt as pins' : 'Apply'}
          </button>
        )}
        <button type="button" onClick={preview.drop}>
          Drop
        </button>
        {!isPlanner && <span class="muted">A reader can preview, but not apply.</span>}
      </div>
      <Failure error={error} onRetry={() => preview.open(proposal)} />
      <Failure error={sending.error} />
      {stale && (
        <p class="caution">
          This was worked out on version {outcome.baseVersion}, and the plan is now at{' '}
          {live.plan!.version}.{' '}
          <button
            type="button"
            class="link"
            onClick={() => preview.open({ ...proposal, alternative: undefined })}
          >
            Preview again
          </button>
        </p>
      )}
      {outcome && (
        <>
          <CostTable cost={outcome.plan.cost} base={outcome.baseCost} />
          <h3>Changes</h3>
          {outcome.plan.changes.length === 0 && (
            <p class="muted">Every call keeps its place, time and cranes.</p>
          )}
          <ChangeList changes={outcome.plan.changes} />
        </>
      )}
    </SidePage>
  );
}
