import type { Call, CallRecord } from '#contracts';
import { SidePage } from '../controls/side-page.js';
import { REPORT_KINDS } from '../report/report-kinds.js';
import { useDesk } from '../state/desk-context.js';
import type { ReportKind } from '../state/use-desk-state.js';
import type { Shown } from '../state/use-shown.js';
import { inLine, stayLabel } from '../wording/labels.js';
import { type Fact, factsOf } from './call-facts.js';
import { CallHistory } from './call-history.js';
import { CostTable } from './cost-table.js';
import { Why } from './why.js';

function reportsFor({ status, pin }: CallRecord): ReportKind[] {
  if (status === 'berthed') return ['edit', 'departure', 'work', 'berthing'];
  const before: ReportKind[] = status === 'arrived' ? [] : ['delay', 'arrival'];
  return ['edit', ...before, 'berthing', pin ? 'unpin' : 'pin', 'cancel'];
}

function Facts({ facts, wide }: { facts: Fact[]; wide?: boolean }) {
  return (
    <dl class={wide ? 'facts shifts' : 'facts'}>
      {facts.map(
        ([name, value]) =>
          value && (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

export function CallPage({ id, shown }: { id: string; shown: Shown }) {
  const { archive, live, sailed, select, zone, openReport } = useDesk();
  const isLive = shown.kind === 'live';
  const record = isLive ? live.records.find(({ call }) => call.id === id) : undefined;
  const planned = shown.scenario.calls.find((each) => each.id === id);
  const call = planned ?? (record?.call as Call | undefined);
  const assignment = shown.plan?.assignments.find((each) => each.call === id);
  const unplaced = shown.plan?.unplaced.find((each) => each.call === id);
  const stay = sailed.value?.findLast((each) => each.call === id);
  const { lengthM, draftM, imo } = (call ?? archive.calls.get(id))?.vessel ?? {};
  const subtitle = inLine(
    archive.nameOf(id) !== id && `Call ${id}`,
    imo && `IMO ${imo}`,
    lengthM && `${lengthM} m`,
    draftM && `draft ${draftM} m`,
  );
  const drawn = shown.model.vessels.find((vessel) => vessel.call === id);
  const question = drawn?.waits && !drawn.berthed ? 'Why is it waiting?' : 'What holds it back?';
  const shifts = (assignment?.cranes ?? [])
    .filter(({ ids }) => ids.length > 0)
    .map(({ from: start, until: end, ids }): Fact => [
      stayLabel({ start, end }, zone, 'weekday'),
      ids.join(' '),
    ]);
  return (
    <SidePage title={archive.nameOf(id)} subtitle={subtitle} onClose={() => select(undefined)}>
      {record && (
        <div class="actions small">
          {reportsFor(record).map((kind) => (
            <button key={kind} type="button" onClick={() => openReport(kind)}>
              {REPORT_KINDS[kind].label}
            </button>
          ))}
        </div>
      )}
      {unplaced && <p class="failure">Not placed: {unplaced.reason}</p>}
      {!planned && !stay && (
        <p class="muted">
          {record
            ? 'It will be planned when it is nearer.'
            : 'This call is not in the plan on screen.'}
        </p>
      )}
      <Facts facts={factsOf(shown.scenario, { call, assignment, record, stay })} />
      {isLive && assignment && <Why call={id} question={question} />}
      {shifts.length > 0 && (
        <>
          <h3>Cranes</h3>
          <Facts facts={shifts} wide />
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
