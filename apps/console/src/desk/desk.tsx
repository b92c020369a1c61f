import { drawPatterns } from '#planning';
import { useEffect } from 'preact/hooks';
import { mount } from '../chart/mount.js';
import { Failure } from '../controls/failure.js';
import { Welcome } from '../controls/welcome.js';
import { CraneSheetDialog } from '../files/crane-sheet-dialog.js';
import { ExportDialog } from '../files/export-dialog.js';
import { ImportDialog } from '../files/import-dialog.js';
import { Attention } from '../panels/attention.js';
import { Figures } from '../panels/figures.js';
import { ReportLog } from '../panels/report-log.js';
import { SidePanel } from '../panels/side-panel.js';
import { PerformanceDialog } from '../performance/performance-dialog.js';
import type { Session } from '../session/use-session.js';
import { Retire } from '../settings/retire.js';
import { SetUpDialog } from '../settings/set-up-dialog.js';
import { SettingsDialog } from '../settings/settings-dialog.js';
import { DeskContext, useDesk } from '../state/desk-context.js';
import { useDeskState } from '../state/use-desk-state.js';
import { Alarms } from './alarms.js';
import { Board } from './board.js';
import { SetUpSteps } from './empty-states.js';
import { Help } from './help.js';
import { Toast } from './toast.js';
import { TopBar } from './top-bar.js';
import { useShortcuts } from './use-shortcuts.js';

const focusChart = () => document.querySelector<HTMLElement>('.plot')?.focus();

function Unplanned() {
  const { terminal, live, isPlanner, setDialog } = useDesk();
  if (!live.status) return <Welcome title="Loading the plan…" />;
  const { configured, retired } = live.status;
  return (
    <Welcome title={`Terminal ${terminal} ${configured ? 'has no plan' : 'is not set up yet'}`}>
      {!configured && (
        <>
          <p>
            Its reports are kept, and take effect once it is. If its id was mistyped, retire it.
          </p>
          <SetUpSteps onSetUp={isPlanner ? () => setDialog('set-up') : undefined} />
        </>
      )}
      {isPlanner && (
        <div class="actions">
          <Retire />
        </div>
      )}
      {retired ? <ReportLog /> : <Attention />}
    </Welcome>
  );
}

function Dialogs({ onTerminal }: { onTerminal: (id: string) => void }) {
  const { session, terminal, live, shown, dialog, setDialog } = useDesk();
  const onClose = () => setDialog(undefined);
  function onSetUp(id: string) {
    onClose();
    live.refresh();
    onTerminal(id);
  }
  switch (dialog) {
    case 'help':
      return <Help onClose={onClose} />;
    case 'import':
      return <ImportDialog onClose={onClose} />;
    case 'export':
      return shown && <ExportDialog shown={shown} onClose={onClose} />;
    case 'crane-sheet':
      return shown && <CraneSheetDialog shown={shown} onClose={onClose} />;
    case 'performance':
      return <PerformanceDialog onClose={onClose} />;
    case 'settings':
      return <SettingsDialog onClose={onClose} />;
    case 'set-up': {
      const id = live.status?.configured ? undefined : terminal;
      return <SetUpDialog session={session} id={id} onDone={onSetUp} onClose={onClose} />;
    }
  }
}

export function Desk({
  session,
  terminal,
  onTerminal,
}: {
  session: Session;
  terminal: string;
  onTerminal: (id: string) => void;
}) {
  const desk = useDeskState(session, terminal);
  const { live, shown, past, sailed, preview, setDialog } = desk;
  const name = live.status?.name ?? terminal;
  useEffect(() => void (document.title = `${name} · Fairlead`), [name]);
  useShortcuts({
    '[': () => desk.step(-1),
    ']': () => desk.step(1),
    l: () => desk.view({}),
    r: () => desk.openReport('delay'),
    c: focusChart,
    '/': () => {
      desk.openTab('Calls');
      queueMicrotask(() => document.querySelector<HTMLElement>('input[type=search]')?.focus());
    },
    '?': () => setDialog('help'),
    Escape() {
      if (preview.proposal) preview.drop();
      else if (desk.report) desk.openReport(undefined);
      else if (desk.selected === undefined && desk.viewing.approving) desk.view({});
      else desk.select(undefined);
    },
  });

  return (
    <DeskContext.Provider value={desk}>
      <svg class="patterns" aria-hidden="true">
        {mount(drawPatterns())}
      </svg>
      <div class="desk">
        <TopBar onTerminal={onTerminal} />
        <Alarms />
        <Failure error={past.error} onRetry={past.retry} />
        {live.failure === undefined && <Failure error={sailed.error} onRetry={sailed.retry} />}
        {shown ? (
          <>
            <Figures shown={shown} />
            <div class="workspace">
              <Board shown={shown} />
              <SidePanel shown={shown} />
            </div>
          </>
        ) : (
          <Unplanned />
        )}
      </div>
      <Dialogs onTerminal={onTerminal} />
      <Toast />
    </DeskContext.Provider>
  );
}
