import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { makeTempFolder, removeFolder } from '../../../../test/testing/servers.js';
import { until } from '../../../../test/testing/until.js';
import { TokenRegistry } from './token-registry.js';
import { addToken, readTokens, revokeToken } from './tokens-file.js';

const folder = makeTempFolder();
afterAll(() => removeFolder(folder));

test('a slip in the file keeps the earlier tokens in force, with a warning', async () => {
  const file = join(folder, 'slip.json');
  const token = addToken(file, { name: 'desk', role: 'planner' });
  const warnings = [];
  const registry = new TokenRegistry(file, (warning) => warnings.push(warning));
  writeFileSync(file, '{ "tokens": [');
  await until(() => registry.find(token) && warnings.length > 0);
  expect(registry.find(token)).toEqual({ name: 'desk', role: 'planner' });
});

test('the file holds no token, and its hash does not sign in', () => {
  const file = join(folder, 'hashes.json');
  const token = addToken(file, { name: 'desk', role: 'reader' });
  expect(readFileSync(file, 'utf8')).not.toContain(token.slice(4));
  expect(new TokenRegistry(file, () => {}).find(readTokens(file)[0].sha256)).toBeUndefined();
});

test('mistakes are named', () => {
  const file = join(folder, 'mistakes.json');
  addToken(file, { name: 'desk', role: 'reader' });
  expect(() => addToken(file, { name: 'desk', role: 'planner' })).toThrow(
    'already has a token named "desk"',
  );
  expect(() => addToken(file, { name: 'boss', role: 'admin' })).toThrow(
    'must be reader or planner',
  );
  expect(() => revokeToken(file, 'dsek')).toThrow('has no token named "dsek"');
  writeFileSync(
    file,
    readFileSync(file, 'utf8').replace('"role"', '"terminal": ["north"], "role"'),
  );
  expect(() => readTokens(file)).toThrow('terminal');
});
