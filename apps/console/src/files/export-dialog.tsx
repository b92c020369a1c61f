import type { ComponentChildren } from 'preact';
import { Dialog } from '../controls/dialog.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { Downloads } from './downloads.js';

function Offer(props: { title: string; detail: string; children: ComponentChildren }) {
  return (
    <div class="row offer">
      <p>
        <strong>{props.title}</strong> <span class="muted">{props.detail}</span>
      </p>
      {props.children}
    </div>
  );
}

export function ExportDialog({ shown, onClose }: { shown: Shown; onClose: () => void }) {
  const { setDialog } = useDesk();
  const { version, model } = shown;
  function print() {
    onClose();
    requestAnimationFrame(() => window.print());
  }
  const opener = (dialog: 'crane-sheet' | 'performance', title: string) => (
    <button type="button" aria-label={`Open ${title}`} onClick={() => setDialog(dialog)}>
      Open…
    </button>
  );
  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="dialog-body">
        <Offer title="Plan" detail={`Version ${version}, a row for each call`}>
          <Downloads name="plan" title="Plan" query={{ version }} />
        </Offer>
        {model.craneStints.length > 0 && (
          <Offer title="Crane sheet" detail="For each shift: which crane, where and when">
            {opener('crane-sheet', 'the crane sheet')}
          </Offer>
        )}
        <Offer title="Chart" detail={`Version ${version}, the whole period`}>
          <Downloads name="chart" title="Chart" formats={['svg']} query={{ version }} />
        </Offer>
        <Offer title="Paper or PDF" detail="The chart as you see it, and the list of calls">
          <button type="button" onClick={print}>
            Print
          </button>
        </Offer>
        <Offer title="History" detail="Every change, with its reason">
          <Downloads name="history" title="History" />
        </Offer>
        <Offer title="Planned against actual" detail="How the calls that have sailed fared">
          {opener('performance', 'planned against actual')}
        </Offer>
      </div>
    </Dialog>
  );
}
