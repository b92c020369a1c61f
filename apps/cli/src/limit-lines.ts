import type { Limit, Scenario } from '#contracts';
import { localTimeLabel } from '#planning';
import { tableLines } from '#printing';

function allowanceOf({ on, count }: Limit): string {
  if (count === 0) return on === 'cranes' ? 'no crane works' : 'no vessel berths or sails';
  return on === 'cranes' ? `at most ${count} at work` : `at most ${count} berthing or sailing`;
}

function whenOf({ from, until, daily }: Limit, timeZone: string): string {
  const parts = [
    daily && `${daily.days?.join(', ') ?? 'daily'} ${daily.from}–${daily.until}`,
    from && `from ${localTimeLabel(from, timeZone)}`,
    until && `until ${localTimeLabel(until, timeZone)}`,
  ];
  return parts.filter(Boolean).join(' ') || 'always';
}

/** The limits that the plan keeps to: those that events have set, and then the standing ones. */
export function limitLines({ terminal, limits = [] }: Scenario): string[] {
  return tableLines(
    ['Limit', 'On', 'Allows', 'Quay', 'When', 'In place of'],
    [...limits, ...(terminal.limits ?? [])].map((limit) => [
      limit.id,
      limit.on === 'cranes' ? 'cranes' : 'vessels',
      allowanceOf(limit),
      limit.quay ?? '',
      whenOf(limit, terminal.timeZone),
      limit.replaces ?? '',
    ]),
  );
}
