import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { openStore } from '#store';
import { daemonOn } from './servers/testing/starting.js';
import { spawnDaemon, spawnFairlead } from './testing/processes.js';
import { makeTempFolder, removeFolder, startServers, startTestNats } from './testing/servers.js';
import { tinyTerminal } from './testing/tiny-terminal.js';

const folder = makeTempFolder();
const file = (name) => join(folder, name);
const NATS_PASSWORD = 'n@ts/pass word';
let servers;
let good;

function makeCertificate(name, names = 'DNS:localhost,IP:127.0.0.1') {
  const subject = ['-subj', `/CN=${name}`, '-addext', `subjectAltName=${names}`];
  const key = [
    '-newkey',
    'ec',
    '-pkeyopt',
    'ec_paramgen_curve:prime256v1',
    '-nodes',
    '-keyout',
    file(`${name}.key`),
  ];
  execFileSync(
    'openssl',
    ['req', '-x509', '-days', '2', ...key, ...subject, '-out', file(`${name}.crt`)],
    { stdio: 'pipe' },
  );
}

/** From here on, Postgres takes only TLS connections. */
async function requireTlsOfPostgres() {
  const data = join(servers.folder, 'postgres/data');
  await servers.query('alter system set ssl = on');
  await servers.query(`copy (select) to program 'touch server.key server.crt'`);
  await servers.postgres.stop();
  for (const name of ['server.key', 'server.crt'])
    writeFileSync(join(data, name), readFileSync(file(name)));
  chmodSync(join(data, 'server.key'), 0o600);
  writeFileSync(join(data, 'pg_hba.conf'), 'hostssl all all 127.0.0.1/32 scram-sha-256\n');
  await servers.postgres.start();
}

beforeAll(async () => {
  for (const name of ['server', 'client', 'stranger']) makeCertificate(name);
  makeCertificate('address', 'IP:127.0.0.1');
  makeCertificate('name', 'DNS:localhost');
  servers = await startServers({
    natsConfig: `
      authorization { user: fairlead, password: "${NATS_PASSWORD}", timeout: 60 }
      tls { cert_file: "${file('server.crt')}", key_file: "${file('server.key')}", ca_file: "${file('client.crt')}", verify: true, timeout: 60 }`,
  });
  await requireTlsOfPostgres();
  good = {
    FAIRLEAD_DATABASE_URL: `${servers.databaseUrl.replace('127.0.0.1', 'localhost')}?sslmode=verify-full&sslrootcert=${file('server.crt')}`,
    FAIRLEAD_NATS_URL: `tls://fairlead:${encodeURIComponent(NATS_PASSWORD)}@localhost:${servers.nats.port}`,
    FAIRLEAD_NATS_CA_FILE: file('server.crt'),
    FAIRLEAD_NATS_CERT_FILE: file('client.crt'),
    FAIRLEAD_NATS_KEY_FILE: file('client.key'),
    FAIRLEAD_LOG_LEVEL: 'debug',
  };
});
afterAll(async () => {
  await servers?.stop();
  removeFolder(folder);
});

function expectNoSecret({ stdout, stderr }) {
  for (const secret of [
    NATS_PASSWORD,
    encodeURIComponent(NATS_PASSWORD),
    new URL(servers.databaseUrl).password,
    'wrong-secret',
  ]) {
    expect(stdout + stderr).not.toContain(secret);
  }
}

test('it plans over TLS with credentials, and logs none of them', async () => {
  const daemon = await spawnDaemon(servers, good);
  onTestFinished(() => daemon.stop('SIGKILL'));
  await daemon.send('north', tinyTerminal('north'));
  expect(await daemon.caughtUp('north')).toMatchObject({ version: 1 });
  expectNoSecret(await daemon.stop());
});

test.each([
  [
    'a wrong Postgres password',
    'FAIRLEAD_DATABASE_URL',
    /:\w+@/,
    ':wrong-secret@',
    /password authentication failed/,
  ],
  [
    'an unknown Postgres certificate',
    'FAIRLEAD_DATABASE_URL',
    'server.crt',
    'stranger.crt',
    /self-signed certificate/,
  ],
  [
    'a wrong NATS password',
    'FAIRLEAD_NATS_URL',
    /:[\w%]+@/,
    ':wrong-secret@',
    /Authorization Violation/i,
  ],
  [
    'an unknown NATS certificate',
    'FAIRLEAD_NATS_CA_FILE',
    'server.crt',
    'stranger.crt',
    /self-signed certificate/,
  ],
])('%s is named, and no secret with it', async (_what, variable, right, wrong, complaint) => {
  const run = spawnFairlead(['serve', '--http-port', '0'], {
    env: { ...good, [variable]: good[variable].replace(right, wrong) },
  });
  await run.printed(complaint);
  const output = await run.stop('SIGKILL');
  expect(output.stdout).not.toContain('running');
  expect(output.stderr).not.toContain('solver threads');
  expectNoSecret(output);
});

describe('sslmode, as psql reads it', () => {
  async function isEncrypted(parameters) {
    const store = await openStore(`${servers.databaseUrl}?${parameters}`);
    onTestFinished(() => store.close());
    const [{ ssl }] = await store.manager.query(
      'select ssl from pg_stat_ssl where pid = pg_backend_pid()',
    );
    return ssl;
  }

  test.each(['', 'sslmode=allow', 'sslmode=prefer', 'sslmode=require'])(
    '"%s" takes the certificate of a private authority',
    async (parameters) => expect(await isEncrypted(parameters)).toBe(true),
  );

  test.each([
    ['sslmode=disable', /no encryption/],
    ['sslmode=verify-full', /self-signed/],
    [`sslmode=require&sslrootcert=${file('stranger.crt')}`, /self-signed/],
    [`sslrootcert=${file('stranger.crt')}`, /self-signed/],
    ['sslrootcert=system', /self-signed/],
    ['sslmode=requir', /"requir".*verify-full/],
  ])('refusal %# names its cause', async (parameters, cause) => {
    await expect(isEncrypted(parameters)).rejects.toThrow(cause);
  });

  test("sslrootcert=system trusts the system's authorities", async () => {
    vi.stubEnv('SSL_CERT_FILE', file('server.crt'));
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await isEncrypted('sslrootcert=system')).toBe(true);
  });
});

describe('NATS by its address', () => {
  let count = 0;

  async function daemonOnNats(certificate, more = '') {
    const [natsCaFile, key] = [file(`${certificate}.crt`), file(`${certificate}.key`)];
    const config = `tls { cert_file: "${natsCaFile}", key_file: "${key}", timeout: 60 ${more} }`;
    const nats = await startTestNats(file(`nats-${++count}`), config);
    onTestFinished(() => nats.stop('SIGKILL'));
    const natsUrl = nats.url.replace('nats:', 'tls:');
    return daemonOn({ databaseUrl: good.FAIRLEAD_DATABASE_URL, natsUrl }, { natsCaFile });
  }

  test.each([
    ['after the greeting', ''],
    ['with handshake_first', ', handshake_first: true'],
  ])('a certificate for that address is taken %s', async (_, more) => {
    const daemon = await daemonOnNats('address', more);
    expect((await fetch(`${daemon.url}/readyz`)).status).toBe(200);
  });

  test('a certificate for "localhost" alone is not', async () => {
    await expect(daemonOnNats('name')).rejects.toThrow(/127.0.0.1 is not in the cert/);
  });
});
