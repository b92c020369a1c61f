import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readScenarioFile } from './data-file.js';

const folder = mkdtempSync(join(tmpdir(), 'fairlead-data-'));
afterAll(() => rmSync(folder, { recursive: true }));

function readSaved(content) {
  writeFileSync(join(folder, 'scenario'), content);
  return readScenarioFile(join(folder, 'scenario'));
}

const YAML = `now: 2027-01-04T00:00:00Z
terminal:
  id: north # a comment
  name: Nørd
  quays:
    - id: Q
      lengthM: 800
calls: []
`;

test('YAML and JSON give the same scenario, in any encoding', async () => {
  const scenario = await readSaved(YAML);
  expect(scenario.terminal).toMatchObject({ name: 'Nørd', quays: [{ lengthM: 800 }] });
  for (const text of [YAML.replaceAll('\n', '\r\n'), JSON.stringify(scenario)]) {
    for (const bytes of [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'latin1'),
    ]) {
      expect(await readSaved(bytes)).toEqual(scenario);
    }
  }
});

test('a misspelt field gets its line and a suggestion', async () => {
  await expect(readSaved(YAML.replace('name:', 'timezone:'))).rejects.toThrow(
    /line 4.*timezone.*timeZone/,
  );
});

test.each([
  ['{\n"now": 1\n"calls": []\n}', /line [23]: not valid JSON or YAML/],
  [`${YAML}calls: []`, /line 9: .*unique/],
  ['', /empty/],
])('a broken file says where', async (text, message) => {
  await expect(readSaved(text)).rejects.toThrow(message);
});

test('a missing file is bad input', async () => {
  await expect(readScenarioFile(join(folder, 'none'))).rejects.toMatchObject({
    name: 'InputError',
  });
});
