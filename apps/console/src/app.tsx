import { useErrorBoundary, useState } from 'preact/hooks';
import { Failure } from './controls/failure.js';
import { readAddress, writeAddress } from './desk/address.js';
import { Desk } from './desk/desk.js';
import { SetUpSteps, Welcome } from './desk/empty-states.js';
import { SignIn } from './session/sign-in.js';
import { type Session, useSession } from './session/use-session.js';

function Terminals({ session }: { session: Session }) {
  const { terminals } = session;
  const first = () => (terminals.find(({ configured }) => configured) ?? terminals.at(0))?.id;
  const [chosen, setChosen] = useState(() => readAddress('terminal') ?? first());
  const terminal = chosen ?? first();
  function choose(id: string) {
    writeAddress({ terminal: id });
    setChosen(id);
  }
  if (terminals.some(({ id }) => id === terminal))
    return <Desk key={terminal} session={session} terminal={terminal!} onTerminal={choose} />;
  return (
    <Welcome
      title={
        terminals.length === 0
          ? 'No terminal yet'
          : `There is no terminal “${terminal}” that you can open`
      }
    >
      {terminals.length === 0 && <SetUpSteps />}
      <div class="actions">
        {terminals.map(({ id, name }) => (
          <button key={id} type="button" onClick={() => choose(id)}>
            Open {name ?? id}
          </button>
        ))}
        {session.access.name !== undefined && (
          <button type="button" onClick={() => session.signOut()}>
            Sign out
          </button>
        )}
      </div>
    </Welcome>
  );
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
