import { setImmediate } from 'node:timers/promises';
import type { Change, PlanVersion } from '#contracts';
import { LocalClock } from '../cells/local-time.js';
import { shortList } from '../schedule/problems.js';
import { type Report, type ReportColumn, timeColumn, twoDecimals } from './report.js';

/** After this many, a server's other work gets its turn. */
const ROWS_AT_ONCE = 100;

interface Line {
  version: PlanVersion;
  change?: Change;
}

const placeColumns = (side: 'before' | 'after'): ReportColumn<Line>[] => [
  { header: `Quay ${side}`, value: ({ change }) => change?.[side]?.quay },
  { header: `Berth ${side}`, value: ({ change }) => change?.[side]?.berth },
  { header: `Position ${side} (m)`, value: ({ change }) => change?.[side]?.positionM },
  timeColumn(`Start ${side}`, ({ change }) => change?.[side]?.start),
  timeColumn(`End ${side}`, ({ change }) => change?.[side]?.end),
];

const COLUMNS: ReportColumn<Line>[] = [
  { header: 'Version', value: ({ version }) => version.version },
  timeColumn('Time', ({ version }) => version.now),
  { header: 'Call', width: 16, value: ({ change }) => change?.call },
  { header: 'Change', value: ({ change }) => change?.kind },
  { header: 'Cause', width: 14, value: ({ change }) => change?.cause.code },
  { header: 'Reason', width: 70, value: ({ change }) => change?.reason },
  ...placeColumns('before'),
  ...placeColumns('after'),
  { header: 'Plan cost', value: ({ version }) => twoDecimals(version.cost.total) },
  {
    header: 'Events',
    width: 30,
    value: ({ version, change }) =>
      shortList(
        (change?.cause.event ? [change.cause.event] : version.causes).map(
          ({ sequence, type }) => `${type} #${sequence}`,
        ),
      ),
  },
];

/** A row for each change, and one for a version that changed only the warnings. */
export function historyReport(
  versions: AsyncIterable<PlanVersion>,
  timeZone: string,
  lastVersion: number,
): Report {
  async function* rows() {
    for await (const version of versions) {
      if (version.version > lastVersion) return;
      const lines: Line[] =
        version.changes.length > 0
          ? version.changes.map((change) => ({ version, change }))
          : [{ version }];
      for (let at = 0; at < lines.length; at += ROWS_AT_ONCE) {
        yield lines
          .slice(at, at + ROWS_AT_ONCE)
          .map((line) => COLUMNS.map(({ value }) => value(line)));
        await setImmediate();
      }
    }
  }
  return { name: 'History', clock: new LocalClock(timeZone), columns: COLUMNS, rows: rows() };
}
