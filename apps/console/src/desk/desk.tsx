import { drawPatterns, localTimeLabel } from '#planning';
import { useEffect } from 'preact/hooks';
import { mount } from '../chart/mount.js';
import { Failure } from '../controls/failure.js';
import { Icon } from '../controls/icon.js';
import { ExportDialog } from '../files/export-dialog.js';
import { ImportDialog } from '../files/import-dialog.js';
import { describeFailure } from '../live/failures.js';
import { Attention } from '../panels/attention.js';
import { SidePanel } from '../panels/side-panel.js';
import type { Session } from '../session/use-session.js';
import { Board } from './board.js';
import { DeskContext, useDesk } from './desk-context.js';
import { SetUpSteps, Welcome } from './empty-states.js';
import { Figures } from './figures.js';
import { Help } from './help.js';
import { Toast } from './toast.js';
import { TopBar } from './top-bar.js';
import { useDeskState } from './use-desk-state.js';
import { useShortcuts } from './use-shortcuts.js';

const focusChart = () => document.querySelector<HTMLElement>('.plot')?.focus();

function LostDaemon() {
  const { live, zone } = useDesk();
  if (live.failure === undefined) return null;
  return (
    <div class="lost" role="alert">
      <Icon name="alert" />
      <strong>Lost the daemon.</strong>
      {describeFailure(live.failure)}
      {live.heardAt !== undefined &&
        ` It was last heard ${localTimeLabel(live.heardAt, zone, 'weekday')}.`}{' '}
      The page keeps trying, and will catch up.
    </div>
  );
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
  const { live, shown, past, preview, dialog, setDialog } = desk;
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
      else desk.select(undefined);
    },
  });
  const close = () => setDialog(undefined);

  return (
    <DeskContext.Provider value={desk}>
      <svg class="patterns" aria-hidden="true">
        {mount(drawPatterns())}
      </svg>
      <div class="desk">
        <TopBar onTerminal={onTerminal} />
        <LostDaemon />
        <Failure error={past.error} onRetry={past.retry} />
        {shown ? (
          <>
            <Figures shown={shown} />
            <div class="workspace">
              <Board shown={shown} />
              <SidePanel shown={shown} />
            </div>
          </>
        ) : live.status ? (
          <Welcome title={`Terminal ${terminal} is not configured yet`}>
            <p>Its events are kept, and take effect once it is.</p>
            <SetUpSteps />
            <Attention />
          </Welcome>
        ) : (
          <Welcome title="Loading the plan…" />
        )}
      </div>
      {dialog === 'help' && <Help onClose={close} />}
      {dialog === 'import' && <ImportDialog onClose={close} />}
      {dialog === 'export' && shown && <ExportDialog shown={shown} onClose={close} />}
      <Toast />
    </DeskContext.Provider>
  );
}
