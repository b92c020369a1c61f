import { FairleadClient } from '#client';
import type { TerminalStatus } from '#contracts';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { isRefusal, patience } from '../live/failures.js';

const TOKEN_KEY = 'fairlead.token';
const WAITING_POLL_MS = 2000;
const SETTLED_POLL_MS = 30_000;

export interface Session {
  client: FairleadClient;
  access: Awaited<ReturnType<FairleadClient['access']>>;
  terminals: TerminalStatus[];
  signOut: (refusal?: unknown) => void;
}

interface Standing {
  known?: Pick<Session, 'access' | 'terminals'>;
  needsToken?: boolean;
  failure?: unknown;
}

async function everyTerminal(client: FairleadClient, cursor?: string): Promise<TerminalStatus[]> {
  const { items, next } = await client.terminals({ cursor, ...patience() });
  return next === null ? items : [...items, ...(await everyTerminal(client, next))];
}

/** Who is at the page, and which terminals they may see. The token lasts as long as the tab. */
export function useSession() {
  const [credentials, setCredentials] = useState<{ token?: string; refusal?: unknown }>({
    token: sessionStorage.getItem(TOKEN_KEY) ?? undefined,
  });
  const [standing, setStanding] = useState<Standing>({});
  const client = useMemo(
    () => new FairleadClient({ url: '', token: credentials.token }),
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
  const session: Session | undefined = standing.known && { ...standing.known, client, signOut };
  return { ...standing, session, refusal: credentials.refusal, signIn: change };
}
