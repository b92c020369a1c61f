import { useEffect, useRef, useState } from 'preact/hooks';

export interface Request<Value> {
  /** The latest answer, which stays while a newer one is on its way. */
  value?: Value;
  error?: unknown;
  pending: boolean;
}

/** Reads again whenever `inputs` change. An answer to an older question is dropped. */
export function useRequest<Value>(
  read: (signal: AbortSignal) => Promise<Value> | undefined,
  inputs: unknown[],
) {
  const [attempt, setAttempt] = useState(0);
  const [request, setRequest] = useState<Request<Value>>({ pending: true });
  useEffect(() => {
    const stop = new AbortController();
    const reading = read(stop.signal);
    setRequest(({ value }) => (reading ? { value, pending: true } : { pending: false }));
    reading?.then(
      (value) => stop.signal.aborted || setRequest({ value, pending: false }),
      (error: unknown) => stop.signal.aborted || setRequest({ error, pending: false }),
    );
    return () => stop.abort();
  }, [...inputs, attempt]);
  return { ...request, retry: () => setAttempt(attempt + 1) };
}

/** Something that a button does, one at a time, so that a double click does it once. */
export function useAction() {
  const [state, setState] = useState<{ pending: boolean; error?: unknown }>({ pending: false });
  const running = useRef(false);
  async function run(action: () => Promise<unknown>) {
    if (running.current) return;
    running.current = true;
    setState({ pending: true });
    try {
      await action();
      setState({ pending: false });
    } catch (error) {
      setState({ pending: false, error });
    }
    running.current = false;
  }
  return {
    ...state,
    run: (action: () => Promise<unknown>) => void run(action),
    clear: () => setState({ pending: running.current }),
  };
}

const TYPING_PAUSE_MS = 300;

/**
 * Lets a request that follows a field wait for a pause, so that a file is not sent for each key.
 */
export async function afterTyping(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS));
  signal.throwIfAborted();
}
