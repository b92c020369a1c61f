import type { Assignment, Change } from '#contracts';
import { useState } from 'preact/hooks';
import { useDesk } from '../desk/desk-context.js';
import { afterName, cranesLabel, KIND_NAMES, placeLabel, signed, stayLabel } from '../wording.js';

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

/** The place and time before and after, or for a change of cranes alone, the cranes. */
export function BeforeAndAfter({ change: { kind, before, after } }: { change: Change }) {
  const { zone } = useDesk();
  const label = (of: Assignment) =>
    kind === 'cranes' ? cranesLabel(of) : `${placeLabel(of)} · ${stayLabel(of, zone)}`;
  if (before && after && label(before) === label(after)) return null;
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
              <span class="muted end" title="Change in this call's cost">
                {signed(change.after.cost.total - change.before.cost.total)}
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
