import { useEffect, useMemo, useState } from 'preact/hooks';
import { Archive } from '../live/archive.js';
import { useLive } from '../live/use-live.js';
import { useSailed } from '../live/use-sailed.js';
import type { Session } from '../session/use-session.js';
import { receiptWording } from '../wording/events.js';
import { readAddress, readVersion, writeAddress } from './address.js';
import { usePreview } from './use-preview.js';
import { useShown, type Viewing } from './use-shown.js';

export const TABS = ['Changes', 'Calls', 'History', 'Alternatives'] as const;
export type Tab = (typeof TABS)[number];

/** The forms of the Report page. */
export type ReportKind =
  | 'delay'
  | 'arrival'
  | 'berthing'
  | 'work'
  | 'departure'
  | 'call'
  | 'edit'
  | 'cancel'
  | 'pin'
  | 'unpin'
  | 'failure'
  | 'repair'
  | 'closure'
  | 'reopening'
  | 'wind'
  | 'fog'
  | 'limit'
  | 'extension'
  | 'lifting';

type DialogName =
  'import' | 'export' | 'crane-sheet' | 'performance' | 'settings' | 'set-up' | 'help';

interface Toast {
  text: string;
  /** It did not go as the planner meant, so it stays until it is dismissed. */
  isCaution?: boolean;
  /** The sequence number of an event in the batch that Undo would take back. */
  undoes?: number;
}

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
  const [dialog, setDialog] = useState<DialogName>();
  const [toast, setToast] = useState<Toast>();
  const [showMarks, setShowMarks] = useState(true);
  const zone = live.status?.timeZone ?? 'UTC';
  const preview = usePreview(api, archive, ({ title, done = `Applied. ${title}` }, receipt) => {
    const wording = receiptWording({ title, done }, receipt, zone);
    const isUndo = receipt.items.some(({ type }) => type === 'event.retracted');
    setToast({ ...wording, undoes: isUndo ? undefined : receipt.items[0].sequence });
    setReport(undefined);
    setDialog(undefined);
    setViewing({});
    select(undefined);
    setTab('Changes');
    live.refresh();
  });
  // If this fails, the session's own polling catches up.
  useEffect(
    () => void session.refresh().catch(() => {}),
    [live.status?.name, live.status?.retired],
  );
  const sailed = useSailed(api, archive, live.status);
  const drawing = { outcome: preview.outcome, sailed: sailed.value, showMarks };
  const { shown, past } = useShown(archive, live, viewing, drawing);
  useEffect(
    () => writeAddress({ terminal, version: viewing.version, from: viewing.from, call: selected }),
    [viewing, selected],
  );

  function view(next: Viewing) {
    preview.drop();
    setViewing(next);
  }

  return {
    ...{ session, terminal, api, archive, live, sailed, zone },
    ...{ shown, past, preview, viewing, view, selected, select },
    ...{ tab, report, dialog, toast, setToast, showMarks, setShowMarks },
    isPlanner: session.access.role === 'planner',
    setDialog(next: DialogName | undefined) {
      if (next === 'settings') preview.drop();
      setDialog(next);
    },
    /** Puts the latest version beside the one that was last approved. */
    review() {
      const { version, approvedVersion = version } = live.status!;
      setReport(undefined);
      select(undefined);
      view({ version, from: approvedVersion, approving: true });
    },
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
