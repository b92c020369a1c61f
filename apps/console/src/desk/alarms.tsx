import type { Stall } from '#contracts';
import { localTimeLabel } from '#planning';
import type { ComponentChildren } from 'preact';
import { Icon } from '../controls/icon.js';
import { describeFailure } from '../live/failures.js';
import { useDesk } from '../state/desk-context.js';
import { capitalised, inPlainWords } from '../wording/labels.js';

const STALLS: Record<Stall['work'], string> = {
  intake: 'New reports are not being taken in.',
  replanning: 'Plans are not being updated.',
  publishing: 'Changes are not reaching subscribers.',
};

function Alarm({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <div class="alarm" role="alert">
      <Icon name="alert" />
      <p>
        <strong>{title}</strong> {children}
      </p>
    </div>
  );
}

/** Why the plan on screen may not be what the quay needs now. */
export function Alarms() {
  const { live, zone } = useDesk();
  const time = (at: number | string) => localTimeLabel(at, zone, 'weekday');
  const sentence = (cause: string) => capitalised(inPlainWords(describeFailure(cause), zone));
  if (live.failure !== undefined) {
    return (
      <Alarm title="Lost the daemon.">
        {describeFailure(live.failure)}
        {live.heardAt !== undefined && ` It was last heard ${time(live.heardAt)}.`} The page keeps
        trying, and will catch up.
      </Alarm>
    );
  }
  const { stalled = [], cannotPlan, retired, version } = live.status ?? {};
  return (
    <>
      {stalled.map(({ work, since, cause }) => (
        <Alarm key={work} title={STALLS[work]}>
          Since {time(since)}. {sentence(cause)}
        </Alarm>
      ))}
      {cannotPlan && (
        <Alarm title="This terminal cannot be planned.">
          Since {time(cannotPlan.since)}. {sentence(cannotPlan.reason)}
          {version !== 0 && ' The chart shows the last plan that was made.'}
          {cannotPlan.retryAt && ` The next try is at ${time(cannotPlan.retryAt)}.`}
        </Alarm>
      )}
      {retired && (
        <Alarm title="This terminal is retired.">
          It is not planned or listed. Undo that among the reports, or save its settings again, to
          bring it back.
        </Alarm>
      )}
    </>
  );
}
