import type { FairleadClient } from '#client';
import { terminalIdSchema, type Tide } from '#contracts';
import type { TideResult } from '#formats';
import { localTimeLabel } from '#planning';
import { useEffect, useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { DropZone } from '../files/drop-zone.js';
import { DATE_ORDERS } from '../files/import-options.js';
import { neededOptions, Problems } from '../files/problems.js';
import { ChoiceField, NumberField, TextField } from '../form/fields.js';
import { FormContext, useDraft, useField, useForm } from '../form/form-context.js';
import { Rows } from '../form/rows.js';
import { TimeField } from '../form/time-field.js';
import { afterTyping, useRequest } from '../live/use-request.js';
import { counted } from '../wording/labels.js';

type TideWindow = Partial<Tide['windows'][number]>;

/** A longer list comes from a table, and is replaced from one. */
const MOST_EDITED = 100;

const UNITS = { m: 'Metres', cm: 'Centimetres', ft: 'Feet' };

/** Has the daemon work out the windows, and stores nothing: they are saved with the settings. */
function TideTable({ client, onTide }: { client: FairleadClient; onTide: (tide: Tide) => void }) {
  const { draft: terminal, zone } = useForm();
  const [file, setFile] = useState<File>();
  const options = useDraft(() => ({}));
  const isReady = options.draft.depthM !== undefined && options.draft.underKeelM !== undefined;
  async function read(table: File, signal: AbortSignal) {
    const form = new FormData();
    form.append('file', table);
    form.append('options', JSON.stringify(options.draft));
    await afterTyping(signal);
    const api = client.terminal(terminalIdSchema.safeParse(terminal.id).data ?? 'new');
    return api.importTideTable<TideResult>(form, { dryRun: true, signal });
  }
  const request = useRequest(
    (signal) => (file && isReady ? read(file, signal) : undefined),
    [file, options.draft],
  );
  const { tide, importable, problems } = request.value ?? {};
  useEffect(() => void (importable && tide && onTide(tide)), [tide]);
  const detail =
    file && !isReady
      ? 'Give the depth of the channel and the clearance under the keel.'
      : "High and low waters, or heights by the hour, as a spreadsheet or in NOAA's JSON";
  return (
    <FormContext.Provider value={{ ...options, faults: neededOptions(problems), zone }}>
      <DropZone noun="Tide table" file={file} detail={detail} onFile={setFile} />
      <Failure error={request.error} />
      <Problems problems={problems} />
      {file && (
        <>
          <NumberField name="depthM" label="Channel depth, m" hint="Below chart datum" />
          <NumberField name="underKeelM" label="Under the keel, m" />
          <ChoiceField
            name="unit"
            label="Heights are in"
            placeholder="As the file says"
            choices={Object.entries(UNITS)}
          />
          <TextField
            name="timeZone"
            label="Times are in"
            placeholder="As the file says"
            suggestions={[...new Set([zone, 'UTC'])]}
          />
          <ChoiceField
            name="dateOrder"
            label="Date order"
            placeholder="Work it out"
            choices={DATE_ORDERS}
          />
          <TextField name="sheet" label="Sheet" placeholder="Work it out" />
          <TextField name="column" label="Column of heights" placeholder="Work it out" />
          <TextField name="encoding" label="Encoding" placeholder="Work it out" />
          <TextField name="from" label="Only from" placeholder="YYYY-MM-DD" />
          <TextField name="until" label="Only before" placeholder="YYYY-MM-DD" />
        </>
      )}
    </FormContext.Provider>
  );
}

function summaryOf(windows: TideWindow[], zone: string): string {
  const [from, until] = [windows.at(0)?.from, windows.at(-1)?.until];
  if (!from || !until) return counted(windows.length, 'window');
  const [first, last] = [from, until].map((time) => localTimeLabel(time, zone, 'year'));
  return `${counted(windows.length, 'window')}, from ${first} to ${last}`;
}

export function TideSection({ client }: { client: FairleadClient }) {
  const { zone } = useForm();
  const { value: tide, set } = useField<Partial<Tide>>('tide');
  const windows = tide?.windows ?? [];
  return (
    <div class="form fifths">
      <TideTable client={client} onTide={set} />
      <h3 class="whole">
        Tide windows <small>a deep vessel berths and sails only in one that allows its draft</small>
      </h3>
      <NumberField name="tide.anyTimeDraftM" label="Draft at any tide, m" placeholder="any" />
      {windows.length > 0 && (
        <p class="whole">
          {summaryOf(windows, zone)}.{' '}
          <button type="button" class="link" onClick={() => set(undefined)}>
            Plan without tides
          </button>
        </p>
      )}
      {windows.length <= MOST_EDITED && (
        <Rows<TideWindow>
          name="tide.windows"
          noun="window"
          columns={[
            <TimeField name="from" label="From" />,
            <TimeField name="until" label="Until" />,
            <NumberField name="maxDraftM" label="Deepest draft, m" />,
          ]}
          next={(before) => ({ maxDraftM: before.at(-1)?.maxDraftM })}
        />
      )}
    </div>
  );
}
