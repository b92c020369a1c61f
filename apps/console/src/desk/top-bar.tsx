import { localTimeLabel } from '#planning';
import { Icon, IconButton } from '../controls/icon.js';
import { useDesk } from './desk-context.js';

function Pulse() {
  const { status, failure } = useDesk().live;
  const replanning = status && status.configured && status.plannedThrough < status.lastEvent;
  const state =
    failure !== undefined
      ? 'Disconnected'
      : !status
        ? 'Connecting'
        : replanning
          ? 'Replanning'
          : 'Connected';
  return <span class={`pulse ${state.toLowerCase()}`}>{state}</span>;
}

export function TopBar({ onTerminal }: { onTerminal: (id: string) => void }) {
  const { session, terminal, live, shown, isPlanner, setDialog, openReport } = useDesk();
  const { status } = live;
  const zone = status?.timeZone ?? 'UTC';
  return (
    <header class="top-bar">
      <img src="icon.svg" alt="" width="24" height="24" />
      <h1>Fairlead</h1>
      {session.terminals.length > 1 ? (
        <select
          aria-label="Terminal"
          value={terminal}
          onChange={(event) => onTerminal(event.currentTarget.value)}
        >
          {session.terminals.map(({ id, name }) => (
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
          <time dateTime={status.now}>{localTimeLabel(status.now, zone)}</time> {zone}
          {live.scenario?.terminal.clock === 'events' && ' · by the latest event'}
        </span>
      )}
      <Pulse />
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
