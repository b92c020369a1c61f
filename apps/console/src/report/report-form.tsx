import type { Terminal } from '#contracts';
import { useRef, useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { SidePage } from '../controls/side-page.js';
import { useDesk } from '../desk/desk-context.js';
import { consoleEvent, type Proposal } from '../desk/use-preview.js';
import { PlaceField } from './place-field.js';
import { type Field, REPORT_KINDS, type ReportKind, type Values } from './report-kinds.js';
import { TimeField } from './time-field.js';

const ENTRIES = Object.entries(REPORT_KINDS);
const GROUPS = [...new Set(ENTRIES.map(([, { group }]) => group))];

function FieldInput({ field, terminal }: { field: Field; terminal: Terminal }) {
  const { name, label, type, optional } = field;
  if (type === 'time')
    return (
      <TimeField
        {...{ name, label, optional }}
        zone={terminal.timeZone}
        initial={field.time}
        steps={field.steps}
      />
    );
  if (type === 'place')
    return <PlaceField {...{ label, optional }} quays={terminal.quays} initial={field.place} />;
  return (
    <label class={name === 'reason' || name === 'note' ? 'field whole' : 'field'}>
      <span>
        {label} {optional && <small>optional</small>}
      </span>
      {type === 'choice' ? (
        <select name={name} required>
          {field.choices!.length === 0 && <option value="">There is none</option>}
          {field.choices!.map((choice) => (
            <option key={choice} value={choice}>
              {choice}
            </option>
          ))}
        </select>
      ) : type === 'number' ? (
        <input name={name} type="number" min={0} step="any" required={!optional} />
      ) : (
        <input name={name} type="text" autocomplete="off" required={!optional} />
      )}
    </label>
  );
}

function valuesOf(form: HTMLFormElement, fields: Field[]): Values {
  const typeOf = (name: string) =>
    name === 'positionM' ? 'number' : fields.find((field) => field.name === name)?.type;
  const values: Values = {};
  new FormData(form).forEach((entry, name) => {
    const value = typeOf(name) === 'text' ? (entry as string).trim() : (entry as string);
    if (value !== '') values[name] = typeOf(name) === 'number' ? Number(value) : value;
  });
  return values;
}

export function ReportForm({ kind }: { kind: ReportKind }) {
  const { live, selected, select, openReport, preview, archive, isPlanner, zone } = useDesk();
  const [fault, setFault] = useState<unknown>();
  const last = useRef<{ key: string; proposal: Proposal } | undefined>(undefined);
  const scenario = live.scenario!;
  const { label, type, suits, fields: fieldsFor, data } = REPORT_KINDS[kind];
  const calls = suits
    ? scenario.calls.filter(suits).sort((a, b) => Date.parse(a.eta) - Date.parse(b.eta))
    : [];
  const call = calls.find(({ id }) => id === selected);
  const assignment = live.plan?.assignments.find((each) => each.call === call?.id);
  const situation = { scenario, now: Date.parse(live.status!.now), call, assignment };
  const fields = suits && !call ? [] : fieldsFor(situation);

  /** The same answers give the same event, so that sending again after a lost reply does not report it twice. */
  function propose(values: Values): Proposal {
    const key = JSON.stringify([kind, values]);
    if (last.current?.key !== key) {
      const subject = call ? archive.nameOf(call.id) : (values.name ?? values.crane ?? values.id);
      last.current = {
        key,
        proposal: {
          title: `${label}: ${subject}`,
          events: [consoleEvent(type, data?.(values, situation) ?? values)],
        },
      };
    }
    return last.current.proposal;
  }

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setFault(undefined);
    try {
      const proposal = propose(valuesOf(event.currentTarget as HTMLFormElement, fields));
      if (event.submitter?.dataset.apply === undefined) preview.open(proposal);
      else preview.apply(proposal);
    } catch (error) {
      setFault(error);
    }
  }

  return (
    <SidePage
      title={isPlanner ? 'Report' : 'Try a what-if'}
      subtitle={`Times are in ${zone}`}
      onClose={() => openReport(undefined)}
    >
      <form class="form columns" onSubmit={submit}>
        <label class="field whole">
          What happened
          <select
            value={kind}
            onChange={(event) => {
              setFault(undefined);
              openReport(event.currentTarget.value as ReportKind);
            }}
          >
            {GROUPS.map((group) => (
              <optgroup key={group} label={group}>
                {ENTRIES.filter(([, each]) => each.group === group).map(([name, each]) => (
                  <option key={name} value={name}>
                    {each.label}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        </label>
        {suits && (
          <label class="field whole">
            Call
            <select
              name="call"
              required
              value={call?.id ?? ''}
              onChange={(event) => select(event.currentTarget.value || undefined)}
            >
              <option value="">
                {calls.length > 0 ? 'Choose here, or on the chart' : 'There is none'}
              </option>
              {calls.map(({ id }) => (
                <option key={id} value={id}>
                  {archive.nameOf(id) === id ? id : `${archive.nameOf(id)} (${id})`}
                </option>
              ))}
            </select>
          </label>
        )}
        {fields.map((field) => (
          <FieldInput
            key={`${kind} ${call?.id} ${field.name}`}
            field={field}
            terminal={scenario.terminal}
          />
        ))}
        <Failure error={fault ?? (preview.proposal ? undefined : preview.sending.error)} />
        <div class="actions whole">
          <button class="primary">Preview</button>
          {isPlanner && (
            <button data-apply="" disabled={preview.sending.pending}>
              Send without preview
            </button>
          )}
        </div>
      </form>
    </SidePage>
  );
}
