import {
  filter,
  map,
  merge,
  type MonoTypeOperatorFunction,
  Observable,
  Subject,
  switchMap,
  takeUntil,
  tap,
  timer,
  exhaustMap,
} from 'rxjs';

export interface Waits {
  quietMs: number;
  maxWaitMs: number;
}

/**
 * Gives the latest value once none has come for its `quietMs`, or `maxWaitMs` after the first that
 * is waiting. It uses only timers, which are monotonic. RxJS's `debounceTime` reads the system
 * clock, and stalls when that steps back.
 */
export function debounceWithMaxWait<Value extends Waits>(): MonoTypeOperatorFunction<Value> {
  return (source) =>
    new Observable<Value>((subscriber) => {
      const values = new Subject<Value>();
      const fired = new Subject<void>();
      let waiting: Value | undefined;
      const quiet = values.pipe(switchMap(({ quietMs }) => timer(quietMs).pipe(takeUntil(fired))));
      const overdue = values.pipe(
        exhaustMap(({ maxWaitMs }) => timer(maxWaitMs).pipe(takeUntil(fired))),
      );
      const ripe = merge(quiet, overdue).pipe(
        map(() => waiting),
        filter((value) => value !== undefined),
        tap(() => {
          waiting = undefined;
          fired.next();
        }),
      );
      subscriber.add(ripe.subscribe(subscriber));
      return source.pipe(tap((value) => (waiting = value))).subscribe(values);
    });
}
