import { FairleadClient } from '#client';
import type { TerminalStatus } from '#contracts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { SOURCE } from '../live/console-event.js';
import { isRefusal, orMissing, patience } from '../live/failures.js';
import { everyItem } from '../live/use-pages.js';

const TOKEN_KEY = 'fairlead.token';
const WAITING_POLL_MS = 2000;
const SETTLED_POLL_MS = 30_000;

export interface Session {
  client: FairleadClient;
  access: Awaited<ReturnType<FairleadClient['access']>>;
  terminals: TerminalStatus[];
  /** Reads the list of terminals again. */
  refresh: () => Promise<void>;
  /** Finds a retired terminal too, which the list leaves out. */
  lookUp: (id: string) => Promise<TerminalStatus | undefined>;
  signOut: (refusal?: unknown) => void;
}

interface Standing {
  known?: Pick<Session, 'access' | 'terminals'>;
  needsToken?: boolean;
  failure?: unknown;
}

const everyTerminal = (client: FairleadClient) =>
  everyItem((cursor) => client.terminals({ cursor, ...patience() }));

/** Who is at the page, and which terminals they may see. The token lasts as long as the tab. */
export function useSession() {
  const [credentials, setCredentials] = useState<{ token?: string; refusal?: unknown }>({
    token: sessionStorage.getItem(TOKEN_KEY) ?? undefined,
  });
  const [standing, setStanding] = useState<Standing>({});
  const client = useMemo(
    () => new FairleadClient({ url: '', token: credentials.token, source: SOURCE }),
    [credentials],
  );

  function change(token?: string, refusal?: unknown) {
    if (token === undefined) sessionStorage.removeItem(TOKEN_KEY);
    else sessionStorage.setItem(TOKEN_KEY, token);
    setStanding(({ needsToken }) => ({ needsToken }));
    setCredentials({ token, refusal });
  }

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    let stopped = false;
    async function look() {
      let delay = WAITING_POLL_MS;
      try {
        const [access, terminals] = await Promise.all([
          client.access(patience()),
          everyTerminal(client),
        ]);
        if (stopped) return;
        setStanding({ known: { access, terminals } });
        if (terminals.length > 0) delay = SETTLED_POLL_MS;
      } catch (failure) {
        if (stopped) return;
        if (isRefusal(failure))
          return credentials.token === undefined
            ? setStanding({ needsToken: true })
            : change(undefined, failure);
        setStanding(({ known }) => ({ known, failure }));
      }
      timer = setTimeout(() => void look(), delay);
    }
    void look();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [client]);

  const signOut = (refusal?: unknown) =>
    change(undefined, credentials.token === undefined ? undefined : refusal);
  async function refresh() {
    const terminals = await everyTerminal(client);
    setStanding(({ known }) => ({ known: known && { ...known, terminals } }));
  }
  const lookUp = (id: string) => orMissing(client.terminal(id).status(patience()));
  const actions = { client, signOut, refresh, lookUp };
  const session: Session | undefined = standing.known && { ...standing.known, ...actions };
  return { ...standing, session, refusal: credentials.refusal, signIn: change };
}
