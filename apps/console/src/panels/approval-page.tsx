import { localTimeLabel } from '#planning';
import { Failure } from '../controls/failure.js';
import { SidePage } from '../controls/side-page.js';
import { consoleEvent } from '../live/console-event.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { counted } from '../wording/labels.js';
import { ChangeList } from './change-list.js';

/** The chart stays on the version under review, so that what is approved is what was seen. */
export function ApprovalPage({ version, shown }: { version: number; shown: Shown }) {
  const { api, live, zone, view, review, preview, isPlanner } = useDesk();
  const { approvedVersion, version: latest } = live.status!;
  const approved = useRequest(
    (signal) => (approvedVersion === undefined ? undefined : api.approved({ signal })),
    [approvedVersion],
  );
  const approval = approved.value?.approval;
  const isShown = shown.kind === 'past' && shown.version === version;
  const isApproved = approvedVersion === version;
  const { unplaced = [], warnings = [] } = shown.plan ?? {};
  const doubts = [
    unplaced.length > 0 && `${counted(unplaced.length, 'call')} with no place`,
    warnings.length > 0 && counted(warnings.length, 'warning'),
  ].filter(Boolean);

  function approve(event: SubmitEvent) {
    event.preventDefault();
    const typed = new FormData(event.currentTarget as HTMLFormElement).get('note') as string;
    preview.apply({
      title: `Approve version ${version}`,
      done: `Version ${version} is approved`,
      events: [consoleEvent('plan.approved', { version, note: typed.trim() || undefined })],
    });
  }

  return (
    <SidePage title="Approval" subtitle={`Version ${version}`} onClose={() => view({})}>
      {approvedVersion === undefined && <p class="muted">No version has been approved yet.</p>}
      {approval && (
        <p>
          Version {approval.version} was approved by {approval.approvedBy},{' '}
          {localTimeLabel(approval.approvedAt, zone)}
          {approval.note === undefined ? '.' : `: “${approval.note}”`}
        </p>
      )}
      <Failure error={approved.error} onRetry={approved.retry} />
      {latest > version && (
        <p class="caution">
          The live plan has moved on.{' '}
          <button type="button" class="link" onClick={review}>
            Review version {latest}
          </button>
        </p>
      )}
      {isShown && !isApproved && doubts.length > 0 && (
        <p class="caution">This version has {doubts.join(' and ')}.</p>
      )}
      {isPlanner && !isApproved && (
        <form class="form" onSubmit={approve}>
          <label class="field">
            <span>
              Note <small>optional</small>
            </span>
            <input name="note" type="text" autocomplete="off" maxLength={2000} />
          </label>
          <button class="primary" disabled={!isShown || preview.sending.pending}>
            Approve version {version}
          </button>
        </form>
      )}
      {isShown && shown.from !== version && (
        <>
          <h3>
            {counted(shown.changes.length, 'change')} since version {shown.from}
          </h3>
          <ChangeList changes={shown.changes} />
        </>
      )}
    </SidePage>
  );
}
