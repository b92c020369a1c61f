import { MINUTE_MS, placeLabel } from '#contracts';
import { happenedAt } from '../facts/berthings.js';
import type { Place } from '../facts/estimate.js';
import type { Report } from '../facts/fact.js';
import type { Mooring } from '../mooring.js';
import { downToSlot, upToSlot } from '../time.js';
import { guessPlace, isWhole, knownPlace, mooringAt } from './berthing-place.js';
import { type CallFile, type Setting, warn } from './setting.js';

/** A vessel at the quay, as reported or assumed. Times are epoch milliseconds. */
export interface Alongside {
  file: CallFile;
  place: Place;
  mooring: Mooring;
  at: number;
  /** From when its work is counted: before `at`, if it has shifted since. */
  since: number;
  /** Up to then it was mooring, unless a plan says otherwise. */
  mooredAt: number;
}

function mooringMs({ terminal }: Setting): number {
  return upToSlot(terminal.mooringMinutes * MINUTE_MS, terminal);
}

const inMetres = (place: Place | undefined) =>
  place && { quay: place.quay, positionM: place.positionM };

function placeOf(
  setting: Setting,
  file: CallFile,
  told: Report<'vessel.berthed'>,
  taken: Mooring[],
) {
  const { terminal } = setting;
  const known = knownPlace(terminal, told.data);
  if (isWhole(known)) return known;
  const { call, pin } = file.facts;
  const earlier = [file.remembered.alongside, file.published.assignment].map(inMetres);
  const likely = [...earlier, pin?.data, call.preferred];
  const place = guessPlace(terminal, call, known ?? {}, likely, taken);
  const why = known
    ? 'was reported berthed with no place, and had none planned'
    : 'is berthed at a place that the terminal does not have';
  const where = placeLabel(place, terminal, call.vessel?.lengthM);
  warn(
    file,
    'place-assumed',
    `${why}. It is taken to lie at ${where}; report its berthing with the place.`,
  );
  return place;
}

/** `taken` are the places of the vessels met so far, which a guess avoids. */
export function reportedBerthing(
  setting: Setting,
  file: CallFile,
  taken: Mooring[],
): Alongside | undefined {
  const { berthed, firstBerthed, call } = file.facts;
  if (!berthed || !firstBerthed) return undefined;
  const place = placeOf(setting, file, berthed, taken);
  // A plan made at the report works the vessel from the start of that slot, even if it berthed
  // later.
  const reportSlot = downToSlot(Date.parse(firstBerthed.time), setting.terminal);
  const since = Math.min(happenedAt(firstBerthed), reportSlot);
  const mooring = mooringAt(setting.terminal, place, call);
  const mooredAt = since + mooringMs(setting);
  return { file, place, mooring, at: happenedAt(berthed), since, mooredAt };
}

/** The plan is taken as carried out, unless the vessel is known not to have come by then. */
export function assumedBerthing(setting: Setting, file: CallFile): Alongside | undefined {
  const { terminal } = setting;
  const { call, status } = file.facts;
  const [before, { assignment }] = [file.remembered.alongside, file.published];
  // A berthing that was reported and then retracted did not happen.
  if (terminal.progress !== 'assumed' || before?.report !== undefined) return undefined;
  const place = inMetres(before ?? assignment);
  const planned = before ? before.at : assignment && Date.parse(assignment.start);
  if (!place || planned === undefined || !knownPlace(terminal, place)) return undefined;
  const at = Math.max(planned, Date.parse(call.earliest ?? call.eta));
  if (at > Date.parse(setting.now) || (status === 'arrived' && at > planned)) return undefined;
  const since = downToSlot(at, terminal);
  const mooring = mooringAt(terminal, place, call);
  return { file, place, mooring, at, since, mooredAt: since + mooringMs(setting) };
}
