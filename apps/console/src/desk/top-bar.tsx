import { localTimeLabel } from '#planning';
import { Icon, IconButton } from '../controls/icon.js';
import { isReplanning, type Live } from '../live/use-live.js';
import { useDesk } from '../state/desk-context.js';

function stateOf({ status, failure }: Live): string {
  if (failure !== undefined) return 'Disconnected';
  if (!status) return 'Connecting';
  if (status.stalled?.length || status.cannotPlan) return 'Stalled';
  return isReplanning(status) ? 'Replanning' : 'Connected';
}

export function TopBar({ onTerminal }: { onTerminal: (id: string) => void }) {
  const { session, terminal, live, shown, isPlanner, setDialog, openReport } = useDesk();
  const { status } = live;
  const zone = status?.timeZone ?? 'UTC';
  const isListed = session.terminals.some(({ id }) => id === terminal);
  const choices = isListed
    ? session.terminals
    : [...session.terminals, { id: terminal, name: status?.name }];
  return (
    <header class="top-bar">
      <img src="icon.svg" alt="" width="24" height="24" />
      <h1>Fairlead</h1>
      {choices.length > 1 ? (
        <select
          aria-label="Terminal"
          value={terminal}
          onChange={(event) => onTerminal(event.currentTarget.value)}
        >
          {choices.map(({ id, name }) => (
            <option key={id} value={id}>
              {name ?? id}
            </option>
          ))}
        </select>
      ) : (
        <span class="terminal-name">{status?.name ?? terminal}</span>
      )}
      {status && (
        <span class="clock cut">
          <time dateTime={status.now}>{localTimeLabel(status.now, zone)}</time>{' '}
          <span class="zone">
            {zone}
            {live.scenario?.terminal.clock === 'events' && ' · by the latest event'}
          </span>
        </span>
      )}
      <span class={`pulse ${stateOf(live).toLowerCase()}`}>{stateOf(live)}</span>
      <span class="spacer" />
      <button type="button" class="primary" disabled={!shown} onClick={() => openReport('delay')}>
        <Icon name="plus" /> {isPlanner ? 'Report' : 'What if'}
      </button>
      {isPlanner && (
        <button type="button" disabled={!shown} onClick={() => setDialog('import')}>
          <Icon name="upload" /> Import
        </button>
      )}
      <button type="button" disabled={!shown?.plan} onClick={() => setDialog('export')}>
        <Icon name="download" /> Export
      </button>
      <IconButton
        icon="settings"
        label="Settings"
        disabled={!status?.configured}
        onClick={() => setDialog('settings')}
      />
      <IconButton icon="help" label="Keys and gestures" onClick={() => setDialog('help')} />
      {session.access.name !== undefined && (
        <>
          <span class="user">
            {session.access.name} · {isPlanner ? 'planner' : 'read only'}
          </span>
          <button type="button" onClick={() => session.signOut()}>
            Sign out
          </button>
        </>
      )}
    </header>
  );
}
