import { craneSheet, localTimeLabel, parseShiftStarts, type Shift, shiftStartsOf } from '#planning';
import { useMemo, useState } from 'preact/hooks';
import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { Table } from '../controls/table.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { stayLabel } from '../wording/labels.js';
import { Downloads } from './downloads.js';
import { OnPaper } from './on-paper.js';
import { PaperHeading } from './print-sheet.js';

const ALL = 'all';

const shiftLabel = ({ from, until }: Shift, zone: string) =>
  stayLabel({ start: from, end: until }, zone);

function Jobs({ shift }: { shift: Shift }) {
  const { zone } = useDesk();
  const rows = shift.jobs.map(({ crane, from, until, vessel, place }) => [
    crane,
    localTimeLabel(from, zone, 'clock'),
    localTimeLabel(until, zone, 'clock'),
    vessel,
    place,
  ]);
  const headings = ['Crane', 'From', 'Until', 'Vessel', 'Place'];
  return <Table label={shiftLabel(shift, zone)} headings={headings} rows={rows} />;
}

function sheetOf({ scenario, plan }: Shown, starts: string): { shifts: Shift[]; error?: unknown } {
  try {
    return { shifts: craneSheet(scenario, plan!, parseShiftStarts(starts)) };
  } catch (error) {
    return { shifts: [], error };
  }
}

/** Which crane works which vessel from when to when, a page for each shift. */
export function CraneSheetDialog({ shown, onClose }: { shown: Shown; onClose: () => void }) {
  const { zone } = useDesk();
  const [starts, setStarts] = useState(shiftStartsOf(shown.scenario.terminal).join(','));
  const [wanted, setWanted] = useState<string>();
  const { shifts, error } = useMemo(() => sheetOf(shown, starts), [shown.plan, starts]);
  const one =
    shifts.find(({ from }) => from === wanted) ??
    shifts.find(({ until }) => Date.parse(until) > shown.now);
  const chosen = wanted === ALL || !one ? shifts : [one];
  const pages = () =>
    chosen.map((shift) => (
      <article key={shift.from}>
        <PaperHeading shown={shown} title={`cranes, ${shiftLabel(shift, zone)}`} />
        <Jobs shift={shift} />
      </article>
    ));
  return (
    <Dialog title="Crane sheet" wide onClose={onClose}>
      <div class="dialog-body">
        <div class="form thirds">
          <label class="field">
            Shift
            <select
              value={wanted === ALL ? ALL : one?.from}
              onChange={(event) => setWanted(event.currentTarget.value)}
            >
              <option value={ALL}>Every shift</option>
              {shifts.map((shift) => (
                <option key={shift.from} value={shift.from}>
                  {shiftLabel(shift, zone)}
                </option>
              ))}
            </select>
          </label>
          <label class="field">
            Shifts begin at
            <input
              defaultValue={starts}
              onChange={(event) => setStarts(event.currentTarget.value)}
            />
          </label>
        </div>
        <Failure error={error} />
        {chosen.map((shift) => (
          <div key={shift.from}>
            {chosen.length > 1 && <h3>{shiftLabel(shift, zone)}</h3>}
            <Jobs shift={shift} />
          </div>
        ))}
      </div>
      <footer>
        <span class="muted">The files hold every shift of version {shown.version}.</span>
        <div class="actions end">
          <Downloads
            name="cranes"
            title="Crane sheet"
            query={{ version: shown.version, shifts: starts }}
          />
          <button
            type="button"
            class="primary"
            disabled={chosen.length === 0}
            onClick={() => print()}
          >
            Print
          </button>
        </div>
      </footer>
      <OnPaper draw={pages} />
    </Dialog>
  );
}
