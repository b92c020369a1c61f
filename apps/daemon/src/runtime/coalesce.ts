import { Observable, type OperatorFunction } from 'rxjs';

/**
 * Runs `work` for each value, one run at a time. Values that come during a run cause one more run,
 * so the last is never missed.
 */
export function coalesce<Result>(work: () => Promise<Result>): OperatorFunction<unknown, Result> {
  return (source) =>
    new Observable((subscriber) => {
      let owed = false;
      let running: Promise<void> | undefined;
      const run = async () => {
        while (owed && !subscriber.closed) {
          owed = false;
          subscriber.next(await work());
        }
        running = undefined;
      };
      return source.subscribe({
        next() {
          owed = true;
          running ??= run().catch((error: unknown) => subscriber.error(error));
        },
        error: (error: unknown) => subscriber.error(error),
        complete: () => void Promise.resolve(running).then(() => subscriber.complete()),
      });
    });
}
