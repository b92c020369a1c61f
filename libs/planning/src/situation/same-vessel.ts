import type { Assignment, Call, Warning } from '#contracts';

/** What schedules write for a vessel that is not chosen yet. */
const PLACEHOLDER = /^(TB[ACDN]\b|TO BE |UNKNOWN$|[^\p{L}\p{N}]*$)/u;

function identityOf({ vessel }: Call) {
  const imo = String(vessel?.imo ?? '').replace(/^IMO\s*/i, '');
  const name = vessel?.name?.trim().toUpperCase() ?? '';
  return { imo: /[1-9]/.test(imo) ? imo : '', name: PLACEHOLDER.test(name) ? '' : name };
}

/**
 * Warns of each call that a plan has alongside while its vessel is alongside on another. Vessels
 * are told by IMO number, or else by name.
 */
export function sameVesselWarnings(
  { calls }: { calls: Call[] },
  { assignments }: { assignments: Assignment[] },
): Warning[] {
  const callsById = new Map(calls.map((call) => [call.id, call]));
  const stays = assignments.flatMap(({ call: id, start, end }) => {
    const call = callsById.get(id);
    return call
      ? [{ call, ...identityOf(call), from: Date.parse(start), until: Date.parse(end) }]
      : [];
  });
  // In order of id, so that the warning stays the same when the two change places.
  stays.sort((a, b) => (a.call.id < b.call.id ? -1 : 1));
  return stays.flatMap(({ call, imo, name, from, until }, index) => {
    const twin = stays.find(
      (other, at) =>
        at < index &&
        other.from < until &&
        from < other.until &&
        (imo && other.imo ? imo === other.imo : name !== '' && name === other.name),
    );
    if (!twin) return [];
    const vessel = call.vessel?.name ?? `The vessel with IMO number ${imo}`;
    const message = `${vessel} is planned in two places at once, as calls ${twin.call.id} and ${call.id}. If they are one call, cancel one of them.`;
    return [{ code: 'same-vessel', call: call.id, message }];
  });
}
