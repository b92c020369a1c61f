import { Dialog } from '../controls/dialog.js';
import { Failure } from '../controls/failure.js';
import { useDesk } from '../desk/desk-context.js';
import type { Shown } from '../desk/use-shown.js';
import { useAction } from '../live/use-request.js';
import { save } from './save.js';

export function ExportDialog({
  shown: { version },
  onClose,
}: {
  shown: Shown;
  onClose: () => void;
}) {
  const { api, terminal } = useDesk();
  const download = useAction();
  const offers = [
    {
      name: 'plan',
      title: 'Plan',
      detail: `Version ${version}, a row for each call`,
      formats: ['xlsx', 'csv'],
      version,
    },
    {
      name: 'chart',
      title: 'Chart',
      detail: `Version ${version}, the whole period`,
      formats: ['svg'],
      version,
    },
    {
      name: 'history',
      title: 'History',
      detail: 'Every change, with its reason',
      formats: ['xlsx', 'csv'],
    },
  ];
  function print() {
    onClose();
    requestAnimationFrame(() => window.print());
  }
  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="dialog-body">
        {offers.map(({ name, title, detail, formats, version }) => (
          <div key={name} class="row offer">
            <p>
              <strong>{title}</strong> <span class="muted">{detail}</span>
            </p>
            {formats.map((format) => (
              <button
                key={format}
                type="button"
                aria-label={`${title} as ${format.toUpperCase()}`}
                aria-disabled={download.pending}
                onClick={() =>
                  download.run(async () =>
                    save(
                      await api.exportFile(`${name}.${format}`, { version }),
                      `${terminal}-${name}${version ? `-${version}` : ''}.${format}`,
                    ),
                  )
                }
              >
                {format.toUpperCase()}
              </button>
            ))}
          </div>
        ))}
        <div class="row offer">
          <p>
            <strong>Paper or PDF</strong>{' '}
            <span class="muted">The chart as you see it, and the list of calls</span>
          </p>
          <button type="button" onClick={print}>
            Print
          </button>
        </div>
        <Failure error={download.error} />
      </div>
    </Dialog>
  );
}
