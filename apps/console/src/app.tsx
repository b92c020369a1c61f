import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { Failure } from './controls/failure.js';
import { Welcome } from './controls/welcome.js';
import { Desk } from './desk/desk.js';
import { SetUpSteps } from './desk/empty-states.js';
import { useRequest } from './live/use-request.js';
import { SignIn } from './session/sign-in.js';
import { type Session, useSession } from './session/use-session.js';
import { SetUpDialog } from './settings/set-up-dialog.js';
import { readAddress, writeAddress } from './state/address.js';

function NoTerminal({
  session,
  wanted,
  onChoose,
}: {
  session: Session;
  wanted?: string;
  onChoose: (id: string) => void;
}) {
  const { terminals, access } = session;
  const isEmpty = terminals.length === 0;
  const [settingUp, setSettingUp] = useState(false);
  const title = isEmpty ? 'No terminal yet' : `There is no terminal “${wanted}” that you can open`;
  return (
    <Welcome title={title}>
      {isEmpty && (
        <SetUpSteps onSetUp={access.role === 'planner' ? () => setSettingUp(true) : undefined} />
      )}
      <div class="actions">
        {terminals.map(({ id, name }) => (
          <button key={id} type="button" onClick={() => onChoose(id)}>
            Open {name ?? id}
          </button>
        ))}
        {access.name !== undefined && (
          <button type="button" onClick={() => session.signOut()}>
            Sign out
          </button>
        )}
      </div>
      {settingUp && (
        <SetUpDialog session={session} onDone={onChoose} onClose={() => setSettingUp(false)} />
      )}
    </Welcome>
  );
}

function Terminals({ session }: { session: Session }) {
  const { terminals } = session;
  const first = (terminals.find(({ configured }) => configured) ?? terminals.at(0))?.id;
  const [chosen, setChosen] = useState(() => readAddress('terminal'));
  const terminal = chosen ?? first;
  // It stays on screen when the list changes, as when it is retired.
  useEffect(() => setChosen(terminal), [terminal]);
  const found = useRequest(() => (terminal ? session.lookUp(terminal) : undefined), [terminal]);
  function choose(id: string) {
    writeAddress({ terminal: id });
    setChosen(id);
  }
  if (terminal && [...terminals, found.value].some((each) => each?.id === terminal))
    return <Desk key={terminal} session={session} terminal={terminal} onTerminal={choose} />;
  if (terminal && found.pending) return <Welcome title="Connecting…" />;
  return <NoTerminal session={session} wanted={terminal} onChoose={choose} />;
}

export function App() {
  const { session, needsToken, failure, refusal, signIn } = useSession();
  const [crash] = useErrorBoundary(console.error) as [unknown, () => void];
  if (crash) {
    return (
      <Welcome title="The console met an error">
        <Failure error={crash} onRetry={() => location.reload()} />
      </Welcome>
    );
  }
  if (session) return <Terminals session={session} />;
  if (needsToken) return <SignIn refusal={refusal} onToken={signIn} />;
  return (
    <Welcome title={failure === undefined ? 'Connecting…' : 'Waiting for the daemon'}>
      <Failure error={failure} />
    </Welcome>
  );
}
