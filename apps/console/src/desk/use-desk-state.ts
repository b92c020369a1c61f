import { useEffect, useMemo, useState } from 'preact/hooks';
import { Archive } from '../live/archive.js';
import { useLive } from '../live/use-live.js';
import type { ReportKind } from '../report/report-kinds.js';
import type { Session } from '../session/use-session.js';
import { readAddress, readVersion, writeAddress } from './address.js';
import { type Proposal, usePreview } from './use-preview.js';
import { useShown, type Viewing } from './use-shown.js';

export const TABS = ['Changes', 'Calls', 'History', 'Alternatives'] as const;
export type Tab = (typeof TABS)[number];

export type DeskState = ReturnType<typeof useDeskState>;

/** All that the parts of the page share about one terminal. */
export function useDeskState(session: Session, terminal: string) {
  const api = useMemo(() => session.client.terminal(terminal), [session.client, terminal]);
  const archive = useMemo(() => new Archive(api), [api]);
  const live = useLive(api, archive, session.signOut);
  const [viewing, setViewing] = useState<Viewing>({
    version: readVersion('version'),
    from: readVersion('from'),
  });
  const [selected, select] = useState(readAddress('call'));
  const [tab, setTab] = useState<Tab>(viewing.version === undefined ? 'Changes' : 'History');
  const [report, setReport] = useState<ReportKind>();
  const [dialog, setDialog] = useState<'import' | 'export' | 'help'>();
  const [toast, setToast] = useState<{ text: string; undoes?: Proposal }>();
  const [showMarks, setShowMarks] = useState(true);
  const preview = usePreview(api, archive, (proposal) => {
    const undoable = proposal.events.every(({ type }) => type !== 'event.retracted');
    setToast({ text: `Applied: ${proposal.title}`, undoes: undoable ? proposal : undefined });
    setReport(undefined);
    setViewing({});
    select(undefined);
    setTab('Changes');
    live.refresh();
  });
  const { shown, past } = useShown(archive, live, viewing, preview.outcome, showMarks);
  useEffect(() => writeAddress({ terminal, ...viewing, call: selected }), [viewing, selected]);

  function view(next: Viewing) {
    preview.drop();
    setViewing(next);
  }

  return {
    ...{
      session,
      terminal,
      api,
      archive,
      live,
      shown,
      past,
      preview,
      viewing,
      view,
      selected,
      select,
    },
    ...{ tab, report, dialog, setDialog, toast, setToast, showMarks, setShowMarks },
    zone: shown?.scenario.terminal.timeZone ?? 'UTC',
    isPlanner: session.access.role === 'planner',
    openTab(next: Tab) {
      preview.drop();
      setReport(undefined);
      select(undefined);
      setTab(next);
    },
    openReport(kind: ReportKind | undefined) {
      if (kind) view({});
      setReport(kind);
    },
    /** One version back or on. Stepping on to the latest goes live. */
    step(direction: number) {
      const latest = live.plan?.version ?? 0;
      const version = Math.min(viewing.version ?? latest, latest + 1) + direction;
      if (version >= 1) view(version >= latest ? {} : { version });
    },
  };
}
