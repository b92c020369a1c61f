import type { Assignment, Call, Terminal } from '#contracts';
import { localTimeLabel } from '#planning';
import { SidePage } from '../controls/side-page.js';
import { useDesk } from '../desk/desk-context.js';
import type { Shown } from '../desk/use-shown.js';
import { REPORT_KINDS, type ReportKind } from '../report/report-kinds.js';
import { placeAt, placeLabel, stayLabel, workLabel } from '../wording.js';
import { CallHistory } from './call-history.js';
import { CostTable } from './cost-table.js';

function factsOf(
  terminal: Terminal,
  call?: Call,
  assignment?: Assignment,
): [string, string | undefined][] {
  const time = (at?: string) => at && localTimeLabel(at, terminal.timeZone);
  const place = ({ quay, positionM }: Call['pin'] = {}) =>
    positionM === undefined ? quay : placeAt(terminal, quay ?? '', positionM);
  return [
    ['Place', assignment && placeLabel(assignment)],
    ['ETA', time(call?.eta)],
    [call?.berthed ? 'Berthed' : 'Berths', time(assignment?.start)],
    ['Work ends', assignment?.workEnd === assignment?.end ? undefined : time(assignment?.workEnd)],
    ['Sails', time(assignment?.end)],
    ['Due', time(call?.due)],
    ['Deadline', time(call?.deadline)],
    [call?.berthed ? 'Work left' : 'Work', call && workLabel(call.work)],
    ['Prefers', place(call?.preferred)],
    ['Pinned to', call?.pin && [place(call.pin), time(call.pin.start)].filter(Boolean).join(', ')],
  ];
}

function reportsFor(call: Call): ReportKind[] {
  if (call.berthed) return ['departure', 'work', 'berthing'];
  return ['delay', 'arrival', 'berthing', call.pin ? 'unpin' : 'pin', 'cancel'];
}

export function CallPage({ id, shown }: { id: string; shown: Shown }) {
  const { archive, select, zone, openReport } = useDesk();
  const call = shown.scenario.calls.find((each) => each.id === id);
  const assignment = shown.plan?.assignments.find((each) => each.call === id);
  const unplaced = shown.plan?.unplaced.find((each) => each.call === id);
  const { lengthM, draftM, imo } = archive.calls.get(id)?.vessel ?? {};
  const subtitle = [
    archive.nameOf(id) !== id && `Call ${id}`,
    imo && `IMO ${imo}`,
    lengthM && `${lengthM} m`,
    draftM && `draft ${draftM} m`,
  ]
    .filter(Boolean)
    .join(' · ');
  const shifts = assignment?.cranes.filter(({ ids }) => ids.length > 0) ?? [];
  return (
    <SidePage title={archive.nameOf(id)} subtitle={subtitle} onClose={() => select(undefined)}>
      {call && shown.kind === 'live' && (
        <div class="actions small">
          {reportsFor(call).map((kind) => (
            <button key={kind} type="button" onClick={() => openReport(kind)}>
              {REPORT_KINDS[kind].label}
            </button>
          ))}
        </div>
      )}
      {unplaced && <p class="failure">Not placed: {unplaced.reason}</p>}
      {!call && !assignment && <p class="muted">This call is not in the plan on screen.</p>}
      <dl class="facts">
        {factsOf(shown.scenario.terminal, call, assignment).map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
      {shifts.length > 0 && (
        <>
          <h3>Cranes</h3>
          <dl class="facts shifts">
            {shifts.map(({ from, until, ids }) => (
              <div key={from}>
                <dt>{stayLabel({ start: from, end: until }, zone, 'weekday')}</dt>
                <dd>{ids.join(' ')}</dd>
              </div>
            ))}
          </dl>
        </>
      )}
      {assignment && (
        <>
          <h3>Cost</h3>
          <CostTable cost={assignment.cost} />
        </>
      )}
      <h3>History</h3>
      <CallHistory call={id} />
    </SidePage>
  );
}
