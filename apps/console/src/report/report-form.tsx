import { type CallRecord, parseEvent } from '#contracts';
import { useRef, useState } from 'preact/hooks';
import { SidePage } from '../controls/side-page.js';
import type { Draft } from '../form/draft.js';
import { Faults, faultsOf } from '../form/faults.js';
import { FormContext, useDraft } from '../form/form-context.js';
import { consoleEvent } from '../live/console-event.js';
import { useDesk } from '../state/desk-context.js';
import type { ReportKind } from '../state/use-desk-state.js';
import type { Proposal } from '../state/use-preview.js';
import { eventTitle } from '../wording/events.js';
import type { Kind, Situation } from './report-kind.js';
import { REPORT_KINDS } from './report-kinds.js';

const ENTRIES = Object.entries(REPORT_KINDS);
const GROUPS = [...new Set(ENTRIES.map(([, { group }]) => group))];

/** The browser cannot point at a field that is folded away. */
const unfold = ({ target }: Event) =>
  (target as Element).closest('details')?.setAttribute('open', '');

function Answers({ kind, record }: { kind: Kind; record?: CallRecord }) {
  const { live, preview, archive, isPlanner, zone } = useDesk();
  const [situation] = useState<Situation>({
    scenario: live.scenario!,
    now: live.status!.now,
    records: live.records,
    record: record!,
    assignment: live.plan?.assignments.find(({ call }) => call === record?.call.id),
  });
  const editing = useDraft(() => kind.initial?.(situation) ?? {});
  const [fault, setFault] = useState<unknown>();
  const last = useRef<{ draft: Draft; proposal: Proposal } | undefined>(undefined);

  /**
   * The same answers give the same event, so that sending again after a lost reply does not report
   * it twice.
   */
  function propose(draft: Draft): Proposal {
    if (last.current?.draft === draft) return last.current.proposal;
    const data = kind.data?.(draft, situation) ?? draft;
    const event = consoleEvent(kind.type, { ...(record && { call: record.call.id }), ...data });
    parseEvent(event);
    last.current = { draft, proposal: { title: eventTitle(event, archive), events: [event] } };
    return last.current.proposal;
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setFault(undefined);
    try {
      const proposal = propose(editing.draft);
      if (event.submitter?.dataset.apply === undefined) preview.open(proposal);
      else preview.apply(proposal);
    } catch (error) {
      setFault(error);
    }
  }

  const faults = faultsOf(fault ?? (preview.proposal ? undefined : preview.sending.error));
  return (
    <FormContext.Provider value={{ ...editing, faults, zone }}>
      <form class="form columns" onSubmit={submit} onInvalidCapture={unfold}>
        {kind.fields?.(situation)}
        <div class="form-end whole">
          <Faults />
          <div class="actions">
            <button class="primary">Preview</button>
            {isPlanner && (
              <button data-apply="" disabled={preview.sending.pending}>
                Send without preview
              </button>
            )}
          </div>
        </div>
      </form>
    </FormContext.Provider>
  );
}

export function ReportForm({ kind: name }: { kind: ReportKind }) {
  const { live, selected, select, openReport, archive, isPlanner, zone } = useDesk();
  const kind = REPORT_KINDS[name];
  const records = live.records
    .filter((record) => kind.suits?.(record))
    .sort((one, other) => Date.parse(one.call.eta) - Date.parse(other.call.eta));
  const record = records.find(({ call }) => call.id === selected);
  return (
    <SidePage
      title={isPlanner ? 'Report' : 'Try a what-if'}
      subtitle={`Times are in ${zone}`}
      onClose={() => openReport(undefined)}
    >
      <label class="field">
        What happened
        <select
          value={name}
          onChange={(event) => openReport(event.currentTarget.value as ReportKind)}
        >
          {GROUPS.map((group) => (
            <optgroup key={group} label={group}>
              {ENTRIES.filter(([, each]) => each.group === group).map(([value, { label }]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </label>
      {kind.suits && (
        <label class="field">
          Call
          <select
            value={record?.call.id ?? ''}
            onChange={(event) => select(event.currentTarget.value || undefined)}
          >
            <option value="">
              {records.length > 0 ? 'Choose here, or on the chart' : 'There is none'}
            </option>
            {records.map(({ call: { id } }) => (
              <option key={id} value={id}>
                {archive.nameOf(id) === id ? id : `${archive.nameOf(id)} (${id})`}
              </option>
            ))}
          </select>
        </label>
      )}
      {(record || !kind.suits) && (
        <Answers key={`${name} ${record?.call.id}`} kind={kind} record={record} />
      )}
    </SidePage>
  );
}
