import { describe, expect, test } from 'vitest';
import { readHeader } from '../schedule/header-text.js';
import { meaningOfStatus } from '../schedule/statuses.js';
import { read } from '../testing/schedules.js';
import { CORE_COLUMNS } from './language.js';
import { LANGUAGES } from './languages.js';

const listOf = (words) => words.split(/,\s+/);
const first = (words) => listOf(words)[0];

describe.each(Object.entries(LANGUAGES))('%s', (_, { columns, times, counts, statuses }) => {
  const fieldsOf = async (headers, cell = '7') => {
    const file = [headers, headers.map(() => cell)].map((cells) => cells.join('\t')).join('\n');
    return (await read(file)).columns.map(
      ({ field, note }) => field ?? note?.match(/map (\w+)/)[1],
    );
  };

  test('has every core header, and each names its own field', () => {
    for (const entry of CORE_COLUMNS) {
      for (const word of listOf(columns[entry])) {
        const field = entry === 'otherVoyage' ? 'voyage' : entry;
        expect([word, readHeader(word).match?.field]).toEqual([word, field]);
      }
    }
  });

  test('tells estimates, revisions and actuals apart, in either order of words', async () => {
    const events = [times.arrival, times.berthing, times.departure].map((words) =>
      listOf(words).at(-1),
    );
    for (const join of [(a, b) => `${a} ${b}`, (a, b) => `${b} ${a}`]) {
      const headers = [times.estimated, times.revised, times.actual].flatMap((sureness) =>
        events.map((event) => `${first(times.date)} ${join(first(sureness), event)}`),
      );
      expect((await fieldsOf(headers, '2027-01-14 06:00')).join(' ')).toBe(
        'eta etb etd revisedEta revisedEtb revisedEtd arrived berthed departed',
      );
    }
  });

  test('sums full and empty', async () => {
    const headers = [counts.full, counts.empty].map(
      (kind) => `${first(columns.load)} ${first(kind)}`,
    );
    expect(await fieldsOf(headers)).toEqual(['load', 'load']);
  });

  test('has every core status, and no word means two things', () => {
    for (const meaning of ['expected', 'sailed', 'cancelled'])
      for (const word of listOf(statuses[meaning]))
        expect([word, meaningOfStatus(word)]).toEqual([word, meaning]);
  });
});
