import { localTimeLabel } from '#planning';
import { IconButton } from '../controls/icon.js';
import { consoleEvent } from '../live/console-event.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';

function Past({ shown: { version, from, scenario } }: { shown: Shown }) {
  const { live, viewing, view, preview, zone } = useDesk();
  function goBack() {
    view({});
    const events = [consoleEvent('plan.adopted', { version })];
    preview.open({ title: `Go back to version ${version}`, events });
  }
  return (
    <>
      {version === live.status?.approvedVersion ? (
        <span class="badge live">Approved</span>
      ) : (
        <span class="badge past">{viewing.approving ? 'Under review' : 'History'}</span>
      )}
      <span class="cut muted">
        {localTimeLabel(scenario.now, zone)}
        {viewing.from !== undefined && from !== version && `, against version ${from}`}
      </span>
      <button type="button" onClick={() => view({})}>
        Back to live
      </button>
      {version < live.status!.version && !viewing.approving && (
        <button type="button" onClick={goBack}>
          Go back to this version…
        </button>
      )}
    </>
  );
}

function Present({ shown: { version, from } }: { shown: Shown }) {
  const { live, review, isPlanner, zone } = useDesk();
  const { approvedVersion, cannotPlan, retired } = live.status!;
  const isLive = live.failure === undefined && !cannotPlan && !retired;
  const approval =
    approvedVersion === undefined
      ? isPlanner && 'Approve…'
      : approvedVersion === version
        ? 'Approved'
        : `Changed since approved version ${approvedVersion}`;
  return (
    <>
      <span class={isLive ? 'badge live' : 'badge stale'}>{isLive ? 'Live' : 'Not live'}</span>
      <span class="cut muted">
        {live.plan && localTimeLabel(live.plan.now, zone)}
        {from > 0 && from < version - 1 && `, changes marked since version ${from}`}
      </span>
      {version > 0 && approval && (
        <button type="button" class="link" onClick={review}>
          {approval}
        </button>
      )}
    </>
  );
}

/** Says which plan is on the chart, and steps through the versions. */
export function VersionBar({ shown }: { shown: Shown }) {
  const { live, viewing, step, preview } = useDesk();
  const latest = live.plan?.version ?? 0;
  if (preview.proposal) {
    return (
      <div class="version-bar">
        <span class="badge preview">Preview</span>
        <span class="cut">
          {preview.outcome
            ? 'Nothing has been sent yet'
            : preview.error
              ? 'It could not be made'
              : 'Replanning…'}
        </span>
      </div>
    );
  }
  return (
    <div class="version-bar">
      <div class="joined">
        <IconButton
          icon="left"
          label="Previous version"
          disabled={(viewing.version ?? latest) <= 1}
          onClick={() => step(-1)}
        />
        <IconButton
          icon="right"
          label="Next version"
          disabled={viewing.version === undefined}
          onClick={() => step(1)}
        />
      </div>
      <strong role="status">
        {latest === 0
          ? 'No plan yet'
          : `Version ${shown.version}${shown.kind === 'past' ? ` of ${latest}` : ''}`}
      </strong>
      {shown.kind === 'past' ? <Past shown={shown} /> : <Present shown={shown} />}
    </div>
  );
}
