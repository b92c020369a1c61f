import { localTimeLabel } from '#planning';
import { useState } from 'preact/hooks';
import { Failure } from '../controls/failure.js';
import { usePages } from '../live/use-pages.js';
import { useRequest } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import type { Shown } from '../state/use-shown.js';
import { amount, costChange, counted } from '../wording/labels.js';
import { ChangeList } from './change-list.js';
import { Causes } from './feed.js';
import { ReportLog } from './report-log.js';

function Compare({ shown, latest }: { shown: Shown; latest: number }) {
  const { view, viewing } = useDesk();
  function submit(event: SubmitEvent) {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    view({ from: Number(form.get('from')), version: Number(form.get('to')) });
  }
  const version = viewing.version ?? shown.version;
  const field = { type: 'number', min: 1, max: latest, required: true } as const;
  return (
    <form class="compare padded" onSubmit={submit}>
      <label key={`from ${viewing.version} ${viewing.from}`} class="field">
        From version
        <input
          name="from"
          {...field}
          defaultValue={String(viewing.from ?? Math.max(1, version - 1))}
        />
      </label>
      <label key={`to ${viewing.version}`} class="field">
        To version
        <input name="to" {...field} defaultValue={String(version)} />
      </label>
      <button>Compare</button>
    </form>
  );
}

function Comparison({ shown: { from, version, changes, plan } }: { shown: Shown }) {
  const { archive } = useDesk();
  const base = useRequest(() => (from > 0 ? archive.plan(from) : undefined), [from]).value;
  return (
    <article class="feed-entry comparison" aria-label="Comparison">
      <header>
        <strong>{from > 0 ? `Version ${from} to ${version}` : 'First plan'}</strong>
        <span>{counted(changes.length, 'change')}</span>
        {plan && base?.version === from && (
          <span class="end">{costChange(plan.cost.total - base.cost.total)}</span>
        )}
      </header>
      <ChangeList key={`${from} ${version}`} changes={changes} firstShown={20} />
    </article>
  );
}

function Versions({ shown }: { shown: Shown }) {
  const { api, live, zone, view } = useDesk();
  const latest = live.plan?.version ?? 0;
  const versions = usePages(
    (cursor, signal) => api.versions({ cursor, signal, order: 'desc', limit: 30 }),
    [latest],
  );
  if (latest === 0) return <p class="muted padded">There is no version yet.</p>;
  return (
    <>
      <Compare shown={shown} latest={latest} />
      <ul class="rows versions" aria-label="Versions">
        {versions.items.map(({ version, now, causes, cost, changeCount, unplacedCount }) => (
          <li key={version}>
            <button
              type="button"
              aria-current={version === shown.version}
              onClick={() => view({ version })}
            >
              <span class="row">
                <strong>{version}</strong>
                <Causes causes={causes} />
                <time class="muted end">{localTimeLabel(now, zone)}</time>
              </span>
              <span class="muted">
                {counted(changeCount, 'change')} · cost {amount(cost.total)}
                {unplacedCount > 0 && ` · ${unplacedCount} unplaced`}
                {version === live.status?.approvedVersion && ' · approved'}
              </span>
            </button>
          </li>
        ))}
        {versions.more && (
          <li>
            <button type="button" onClick={versions.more}>
              Earlier versions
            </button>
          </li>
        )}
      </ul>
      <Failure error={versions.error} onRetry={versions.retry} />
      {shown.kind === 'past' && <Comparison shown={shown} />}
    </>
  );
}

const LISTS = ['Versions', 'Reports'] as const;

export function History({ shown }: { shown: Shown }) {
  const { setDialog } = useDesk();
  const [list, setList] = useState<(typeof LISTS)[number]>('Versions');
  return (
    <>
      <div class="actions small padded history-choice">
        <div class="joined">
          {LISTS.map((name) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === list}
              onClick={() => setList(name)}
            >
              {name}
            </button>
          ))}
        </div>
        <button type="button" class="link end" onClick={() => setDialog('performance')}>
          Planned against actual
        </button>
      </div>
      {list === 'Versions' ? <Versions shown={shown} /> : <ReportLog />}
    </>
  );
}
