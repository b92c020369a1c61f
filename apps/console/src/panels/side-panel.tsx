import { useLayoutEffect, useRef } from 'preact/hooks';
import { ReportForm } from '../report/report-form.js';
import { useDesk } from '../state/desk-context.js';
import { TABS } from '../state/use-desk-state.js';
import type { Shown } from '../state/use-shown.js';
import { Alternatives } from './alternatives.js';
import { ApprovalPage } from './approval-page.js';
import { Attention } from './attention.js';
import { CallList } from './call-list.js';
import { CallPage } from './call-page.js';
import { Feed } from './feed.js';
import { History } from './history.js';
import { PreviewPage } from './preview-page.js';

function Tabs() {
  const { tab, openTab } = useDesk();
  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowLeft: TABS.length - 1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const index = (TABS.indexOf(tab) + step) % TABS.length;
    openTab(TABS[index]);
    (event.currentTarget as HTMLElement).querySelectorAll('button')[index].focus();
  }
  return (
    <div class="tabs" role="tablist" onKeyDown={onKeyDown}>
      {TABS.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === tab}
          tabIndex={name === tab ? 0 : -1}
          onClick={() => openTab(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}

/**
 * Pages stack: tabs, an approval, a call, a report, a preview. Those beneath stay mounted, so that
 * closing a page loses nothing typed.
 */
export function SidePanel({ shown }: { shown: Shown }) {
  const { tab, selected, report, preview, viewing } = useDesk();
  const open = {
    tabs: true,
    approval: viewing.approving,
    call: selected !== undefined,
    report: report !== undefined,
    preview: preview.proposal !== undefined,
  };
  const top = (Object.keys(open) as (keyof typeof open)[]).findLast((name) => open[name]);
  const panel = useRef<HTMLElement>(null);
  const lastTop = useRef(top);
  useLayoutEffect(() => {
    if (lastTop.current === top) return;
    lastTop.current = top;
    const focused = document.activeElement;
    const lostFocus = focused === document.body || focused?.closest('[hidden]');
    const page = panel.current!.querySelector<HTMLElement>('.layer:not([hidden])')!;
    if (top === 'report') page.querySelector('select')!.focus();
    else if (lostFocus || top === 'preview') page.focus();
  }, [top]);
  const layer = (name: typeof top) => ({ class: 'layer', tabIndex: -1, hidden: top !== name });

  return (
    <aside ref={panel} class="side">
      <Attention />
      <div {...layer('tabs')}>
        <Tabs />
        <div key={tab} class="side-scroll" role="tabpanel" aria-label={tab}>
          {tab === 'Changes' && <Feed />}
          {tab === 'Calls' && <CallList shown={shown} />}
          {tab === 'History' && <History shown={shown} />}
          {tab === 'Alternatives' && <Alternatives />}
        </div>
      </div>
      <div {...layer('approval')}>
        {viewing.approving && <ApprovalPage version={viewing.version!} shown={shown} />}
      </div>
      <div {...layer('call')}>
        {selected !== undefined && <CallPage key={selected} id={selected} shown={shown} />}
      </div>
      <div {...layer('report')}>{report && <ReportForm kind={report} />}</div>
      <div {...layer('preview')}>
        {preview.proposal && <PreviewPage proposal={preview.proposal} />}
      </div>
    </aside>
  );
}
