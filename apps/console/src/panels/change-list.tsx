import { type Assignment, type Change, placeLabel } from '#contracts';
import { useState } from 'preact/hooks';
import { useDesk } from '../state/desk-context.js';
import { afterName, costChange, cranesLabel, KIND_NAMES, stayLabel } from '../wording/labels.js';

export function CallLink({ call }: { call: string }) {
  const { archive, select } = useDesk();
  return (
    <button type="button" class="call-link" onClick={() => select(call)}>
      {archive.nameOf(call)}
    </button>
  );
}

export function Reason({ change: { call, reason } }: { change: Change }) {
  return <p class="reason">{afterName(reason, useDesk().archive.nameOf(call), call)}</p>;
}

/**
 * What differs before and after: the place and the time, or for a change of cranes alone, those.
 */
export function BeforeAndAfter({ change: { call, kind, before, after } }: { change: Change }) {
  const { zone, shown, archive } = useDesk();
  const { lengthM } = archive.calls.get(call)?.vessel ?? {};
  const place = (of: Assignment) => placeLabel(of, shown?.scenario.terminal, lengthM);
  const parts =
    kind === 'cranes' ? [cranesLabel] : [place, (of: Assignment) => stayLabel(of, zone)];
  const differing = parts.filter((part) => !before || !after || part(before) !== part(after));
  if (differing.length === 0) return null;
  const label = (of: Assignment) => differing.map((part) => part(of)).join('\n');
  return (
    <p class="before-after">
      {before && (
        <span>
          <i>was</i> {label(before)}
        </span>
      )}
      {after && (
        <span>
          <i>now</i> {label(after)}
        </span>
      )}
    </p>
  );
}

export function ChangeList({
  changes,
  firstShown = 50,
}: {
  changes: Change[];
  firstShown?: number;
}) {
  const [all, setAll] = useState(false);
  const listed = all || changes.length <= firstShown + 1 ? changes : changes.slice(0, firstShown);
  return (
    <ul class="changes">
      {listed.map((change) => (
        <li key={change.call}>
          <div class="row">
            <CallLink call={change.call} />
            <span class="badge">{KIND_NAMES[change.kind]}</span>
            {change.before && change.after && (
              <span class="muted end">
                {costChange(change.after.cost.total - change.before.cost.total)}
              </span>
            )}
          </div>
          <Reason change={change} />
          <BeforeAndAfter change={change} />
        </li>
      ))}
      {listed.length < changes.length && (
        <li>
          <button type="button" class="link" onClick={() => setAll(true)}>
            Show {changes.length - listed.length} more
          </button>
        </li>
      )}
    </ul>
  );
}
