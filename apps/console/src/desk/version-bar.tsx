import { localTimeLabel } from '#planning';
import { IconButton } from '../controls/icon.js';
import { useDesk } from './desk-context.js';
import type { Shown } from './use-shown.js';

/** Says which plan is on the chart, and steps through the versions. */
export function VersionBar({ shown }: { shown: Shown }) {
  const { live, viewing, view, step, preview, zone } = useDesk();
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
      {shown.kind === 'past' ? (
        <>
          <span class="badge past">History</span>
          <span class="cut muted">
            {localTimeLabel(shown.scenario.now, zone)}
            {viewing.from !== undefined && `, against version ${shown.from}`}
          </span>
          <button type="button" onClick={() => view({})}>
            Back to live
          </button>
        </>
      ) : (
        <>
          {live.failure === undefined ? (
            <span class="badge live">Live</span>
          ) : (
            <span class="badge stale">Not live</span>
          )}
          <span class="cut muted">
            {live.plan && localTimeLabel(live.plan.now, zone)}
            {shown.from > 0 &&
              shown.from < shown.version - 1 &&
              `, changes marked since version ${shown.from}`}
          </span>
        </>
      )}
    </div>
  );
}
