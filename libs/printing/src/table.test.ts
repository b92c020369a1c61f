import { expect, test } from 'vitest';
import { markdownTable, tableLines } from './table.js';

test('columns line up around wide letters, and an empty one is left out', () => {
  const rows = [
    ['부산', '', 1.5],
    ['A\u001b', '', 12],
  ];
  expect(tableLines(['Name', 'Note', 'Cost'], rows)).toEqual([
    'Name   Cost',
    '부산   1.50',
    'A\uFFFD    12.00',
  ]);
});

test('a Markdown cell cannot end its column', () => {
  const columns = [
    ['Case', (name) => name],
    ['n', () => undefined],
  ];
  expect(markdownTable(['a|b'], columns)).toBe('| Case |   n |\n| ---- | --: |\n| a\\|b |   - |');
});
