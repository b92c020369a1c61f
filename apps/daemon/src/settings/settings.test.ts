import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { makeTempFolder, removeFolder } from '../../../../test/testing/servers.js';
import { credentials } from '../runtime/nats-connection.js';
import { readSettings, secretHider, withoutCredentials } from './index.js';

const folder = makeTempFolder();
afterAll(() => removeFolder(folder));

function complaint(environment, flags = {}) {
  try {
    readSettings(environment, flags);
  } catch (error) {
    expect(error.name).toBe('InputError');
    return error.message;
  }
  throw new Error('The settings were accepted.');
}

test('a flag beats a variable, which beats the default, and an empty variable is not set', () => {
  const environment = {
    FAIRLEAD_HTTP_PORT: '8080',
    FAIRLEAD_NATS_PORT: '4333',
    FAIRLEAD_DATABASE_URL: '',
    FAIRLEAD_LOG_LEVEL: ' ',
  };
  expect(readSettings(environment, { httpPort: '0' })).toMatchObject({
    httpPort: 0,
    natsPort: 4333,
    httpHost: '127.0.0.1',
    databaseUrl: undefined,
    logLevel: 'info',
  });
});

test('every wrong setting is named as it was given, with its value', () => {
  expect(
    complaint(
      { FAIRLEAD_SOLVER_THREADS: '0', FAIRLEAD_TOKENS_FILE: folder },
      { httpPort: 'eighty' },
    ).split('\n'),
  ).toEqual([
    '--http-port: must be a whole number from 0 to 65535, not "eighty"',
    `FAIRLEAD_TOKENS_FILE: must be a file that this user can read, not "${folder}"`,
    'FAIRLEAD_SOLVER_THREADS: must be a whole number from 1 to 256, not "0"',
  ]);
});

test('an empty port flag is not port 0', () => {
  expect(complaint({}, { httpPort: '' })).toContain('--http-port: must be a whole number');
});

test('a misspelt variable is refused, and those of clients and orchestrators are not', () => {
  expect(complaint({ FAIRLEAD_DATABSE_URL: 'postgres://db/x' })).toContain(
    'Did you mean FAIRLEAD_DATABASE_URL?',
  );
  const others = {
    FAIRLEAD_TOKEN: 'x',
    FAIRLEAD_URL: 'x',
    FAIRLEAD_PORT: 'tcp://x',
    FAIRLEAD_SERVICE_HOST: 'x',
  };
  expect(readSettings(others).httpPort).toBe(3000);
});

test('a setting that only a server of your own can honour needs one', () => {
  expect(complaint({ FAIRLEAD_STREAM_REPLICAS: '3' })).toBe(
    'FAIRLEAD_STREAM_REPLICAS: needs FAIRLEAD_NATS_URL as well',
  );
});

test.each([
  ['FAIRLEAD_DATABASE_URL', 'mysql://ops:hunter2@db/plans'],
  ['FAIRLEAD_DATABASE_URL', 'postgres://ops:12/hunter2@db/plans'],
  ['FAIRLEAD_DATABASE_URL', 'postgres://ops:hunter2%@db/plans'],
  ['FAIRLEAD_NATS_URL', 'ops:hunter2@broker:4222'],
  ['FAIRLEAD_NATS_URL', 'nats://ops:hun,hunter2@broker:4222'],
])('a bad %s is refused without being shown', (variable, url) => {
  expect(complaint({ [variable]: url })).toContain(`${variable}: must look like`);
  expect(complaint({ [variable]: url })).not.toContain('hunter2');
});

test('a URL can come from a file', () => {
  writeFileSync(join(folder, 'url'), '\uFEFFpostgres://ops:hunter2@db/plans\r\n');
  expect(readSettings({ FAIRLEAD_DATABASE_URL_FILE: join(folder, 'url') }).databaseUrl).toBe(
    'postgres://ops:hunter2@db/plans',
  );
  expect(complaint({ FAIRLEAD_NATS_URL_FILE: join(folder, 'missing') })).toContain('ENOENT');
});

test('credentials in a NATS URL become options', () => {
  const optionsOf = (...urls) => credentials(urls.map((url) => new URL(url)));
  expect(optionsOf('tls://a:4222', 'tls://ops:p%40ss@b')).toEqual({ user: 'ops', pass: 'p@ss' });
  expect(optionsOf('nats://s3cret@a')).toEqual({ token: 's3cret' });
});

test('a database URL may name several servers, and its password stays hidden', () => {
  const url = 'postgres://ops:long-secret@a:5432,[::1]:5433/plans?sslmode=require';
  const settings = readSettings({ FAIRLEAD_DATABASE_URL: url });
  expect(withoutCredentials(url)).toBe('postgres://a:5432/plans,postgres://[::1]:5433/plans');
  expect(secretHider(settings)('with long-secret')).toBe('with ***');
});

test('secrets are hidden in each spelling, and other text is left alone', () => {
  const hide = secretHider({
    databaseUrl: 'postgres://ops:long%22secret@db/plans',
    natsUrl: 'nats://ops:pw@broker',
  });
  expect(hide('long"secret long\\"secret long%22secret')).toBe('*** *** ***');
  expect(hide('no route to nats://ops:pw@broker for ops')).toBe(
    'no route to nats://***@broker for ops',
  );
  expect(hide(`Bearer flt_${'a'.repeat(43)}`)).toBe('Bearer flt_***');
  expect(withoutCredentials('postgres://ops:pw@db:5432/plans?password=pw')).toBe(
    'postgres://db:5432/plans',
  );
});

test('a password that is a common word does not give itself away by being blanked in every line', () => {
  const hide = secretHider({ databaseUrl: 'postgres://fairlead:fairlead@db/fairlead' });
  expect(hide('fairlead.in.north')).toBe('fairlead.in.north');
});
