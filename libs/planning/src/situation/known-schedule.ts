import { type Call, referenceFaults, type Work } from '#contracts';
import { knownPlace } from './berthing-place.js';
import { type CallFile, type Setting, timeLabel, warn } from './setting.js';

/** Those of a list that the terminal has, with a warning of the others. */
function knownOnly<Item>(
  file: CallFile,
  items: Item[],
  isKnown: (item: Item) => boolean,
  what: string,
) {
  const known = items.filter(isKnown);
  if (known.length < items.length)
    warn(file, 'unknown-reference', `${what} that the terminal does not have. Announce it again.`);
  return known;
}

function knownWork({ terminal }: Setting, file: CallFile, work: Work): Work {
  if ('hoursByBerth' in work) {
    const listed = Object.entries(work.hoursByBerth);
    const isKnown = ([berth]: [string, number]) => knownPlace(terminal, { berth }) !== undefined;
    const known = knownOnly(file, listed, isKnown, 'has hours for a berth');
    return known.length > 0
      ? { hoursByBerth: Object.fromEntries(known) }
      : { hours: Math.max(...listed.map(([, hours]) => hours)) };
  }
  if (!('moves' in work) || !work.cranes) return work;
  const { cranes, ...anyCrane } = work;
  const isKnown = (crane: string) => referenceFaults(terminal, 'crane', crane, '').length === 0;
  const known = knownOnly(file, cranes, isKnown, 'is to be worked by a crane');
  return known.length > 0 ? { ...anyCrane, cranes: known } : anyCrane;
}

function warnOfDoubts(setting: Setting, file: CallFile): void {
  const { farOff, revisionsFit } = file.facts;
  if (farOff) {
    const [what, instead] =
      farOff.type === 'vessel.arrived'
        ? ['arrived', 'That report is ignored']
        : ['berthed', 'The time of the report stands for it'];
    const when = timeLabel(setting, farOff.data.at);
    warn(
      file,
      'report-ignored',
      `is reported to have ${what} on ${when}, which cannot be true. ${instead}; send the right time.`,
    );
  }
  if (!revisionsFit)
    warn(
      file,
      'report-ignored',
      'has a revision that does not fit its work, and counts only in part. Revise its work again.',
    );
}

/** A call's schedule, with its places spelled out, and without what the terminal no longer has. */
export function knownSchedule(setting: Setting, file: CallFile): Call {
  const { terminal } = setting;
  const { preferred, allowed = [], ...schedule } = file.facts.call;
  const call: Call = schedule;
  warnOfDoubts(setting, file);

  const given = preferred ? [knownPlace(terminal, preferred)] : [];
  const [place] = knownOnly(file, given, (each) => each?.quay !== undefined, 'prefers a place');
  if (place?.quay !== undefined) call.preferred = { ...place, quay: place.quay };
  const isOnAQuay = ({ quay }: { quay: string }) => knownPlace(terminal, { quay }) !== undefined;
  const stretches = knownOnly(file, allowed, isOnAQuay, 'is allowed on a quay');
  if (stretches.length > 0) call.allowed = stretches;
  call.work = knownWork(setting, file, call.work);
  if (terminal.windows?.fromFirstEta) call.proForma ??= file.facts.firstEta;
  return call;
}
