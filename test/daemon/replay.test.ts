import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readEventLog } from '#daemon';
import { verifyPlan } from '#planning';
import { runFairlead } from '../testing/processes.js';
import { makeTempFolder, removeFolder } from '../testing/servers.js';
import { announced, configured, delayed, event, hour, startOf } from './testing/events.js';

const folder = makeTempFolder();
afterAll(() => removeFolder(folder));

test('a log replays to valid versions, past repeats and bad lines, whatever clock it was made on', async () => {
  const delay = delayed('A', 20, { time: hour(1) });
  const log = [
    { ...configured('north', { clock: 'wall' }), time: hour(0) },
    announced('A', 6),
    announced('B', 8),
    delay,
    delay,
    'not an event',
    event('crane.failed', { crane: 'K9' }),
    event('vessel.berthed', { call: 'B', at: hour(8) }, { time: hour(8) }),
    event('vessel.departed', { call: 'B', at: hour(11) }, { time: hour(11) }),
  ];
  const input = `\uFEFF${log.map((each) => JSON.stringify(each)).join('\r\n')}\r\n\r\n`;
  const { code, stdout } = await runFairlead(
    ['replay', '-', '--json', '--iterations', '20', '--threads', '1', '--out', folder],
    { input },
  );

  const summary = JSON.parse(stdout);
  expect(code).toBe(0);
  expect(summary).toMatchObject({
    events: 9,
    repeats: 1,
    outcomes: { applied: 6, rejected: 2 },
    rejected: [{ line: 6 }, { line: 7 }],
    fallbacks: 0,
  });
  expect(summary.versions.map(({ changes }) => changes)).toEqual([
    { added: 2 },
    { retimed: 1 },
    { removed: 1 },
  ]);
  expect(startOf(summary.plan, 'A')).toBe(hour(20));
  const saved = (name) => JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
  for (const { version } of summary.versions)
    expect(verifyPlan(saved(`${version}.scenario`), saved(`${version}.plan`)).faults).toEqual([]);
});

test('a file that is not a log says what one is, and where it first goes wrong', () => {
  expect(() => readEventLog('{\n  "now": "2025-01-06T00:00:00Z"\n}')).toThrow(
    /no valid terminal.configured.*first bad line is 1: it is not JSON/,
  );
});
