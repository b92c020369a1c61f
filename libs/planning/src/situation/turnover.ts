import { type Closure, formatTime, idSchema, MINUTE_MS } from '#contracts';
import { type Mooring, sharedM, type Stretch, TOLERANCE } from '../mooring.js';
import { upToSlot } from '../time.js';
import type { Setting } from './setting.js';

const PREFIX = 'turnover after ';

/** A vessel that has sailed, from where and when. */
export interface Sailing {
  call: string;
  mooring: Mooring;
  at: number;
}

/** The call that has just sailed, if this is the closure that keeps its place empty. */
export function sailedCallOf({ id }: Pick<Closure, 'id'>): string | undefined {
  return id.startsWith(PREFIX) ? id.slice(PREFIX.length) : undefined;
}

function without(stretches: Stretch[], taken: Stretch): Stretch[] {
  return stretches
    .flatMap((each) =>
      sharedM(each, taken) > 0
        ? [
            { ...each, toM: taken.fromM },
            { ...each, fromM: taken.toM },
          ]
        : [each],
    )
    .filter(({ fromM, toM }) => toM - fromM > TOLERANCE);
}

/**
 * Keeps a vessel's place empty for the turnover time, and until its departure if that was reported
 * a little early. A vessel that has berthed there all the same is a fact, so its place is left out.
 */
export function turnoverClosures(
  { terminal, firstSlot, now }: Setting,
  { call, mooring: { quay, taken }, at }: Sailing,
  berthed: Mooring[],
): Closure[] {
  const until = at + upToSlot((terminal.turnoverMinutes ?? 0) * MINUTE_MS, terminal);
  if (until <= (until > at ? firstSlot.from : Date.parse(now))) return [];
  const clearanceM = quay.berths ? 0 : quay.clearanceM;
  const widened = {
    fromM: Math.max(0, taken.fromM - clearanceM),
    toM: Math.min(quay.lengthM, taken.toM + clearanceM),
  };
  const occupied = berthed.filter((other) => other.quay.id === quay.id).map((other) => other.taken);
  const id = (PREFIX + call).slice(0, idSchema.maxLength ?? undefined);
  return occupied
    .reduce(without, widened.fromM < widened.toM ? [widened] : [])
    .map((stretch) => ({ id, quay: quay.id, ...stretch, until: formatTime(until) }));
}
