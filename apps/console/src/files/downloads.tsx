import type { TerminalClient } from '#client';
import { Failure } from '../controls/failure.js';
import { useAction } from '../live/use-request.js';
import { useDesk } from '../state/desk-context.js';
import { save } from './save.js';

interface Props {
  /** The export's name on the daemon, and what the planner calls it. */
  name: string;
  title: string;
  formats?: string[];
  query?: Parameters<TerminalClient['exportFile']>[1];
}

/** A button for each format of one export. */
export function Downloads({ name, title, formats = ['xlsx', 'csv'], query = {} }: Props) {
  const { api, terminal } = useDesk();
  const download = useAction();
  async function fetchAs(format: string) {
    const stem = [terminal, name, query.version].filter(Boolean).join('-');
    save(await api.exportFile(`${name}.${format}`, query), `${stem}.${format}`);
  }
  return (
    <>
      {formats.map((format) => (
        <button
          key={format}
          type="button"
          aria-label={`${title} as ${format.toUpperCase()}`}
          aria-disabled={download.pending}
          onClick={() => download.run(() => fetchAs(format))}
        >
          {format.toUpperCase()}
        </button>
      ))}
      <Failure error={download.error} />
    </>
  );
}
