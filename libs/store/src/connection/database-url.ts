import { existsSync } from 'node:fs';

/** Where Debian, Red Hat, SUSE, and Alpine or macOS keep the authorities that they trust. */
const SYSTEM_AUTHORITIES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/ca-bundle.pem',
  '/etc/ssl/cert.pem',
];

const TLS_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full'];
/** Without `sslmode`, the driver takes any of these to demand TLS with every check. */
const TLS_PARAMETERS = ['ssl', 'sslrootcert', 'sslcert', 'sslkey', 'sslnegotiation'];

/**
 * One URL for each server that a libpq URL names, in order: `postgres://a:5432,b:5433/db`, or
 * `?host=a,b&port=5432,5433`. The driver knows neither form. Throws if it is not a URL.
 */
export function serversOf(databaseUrl: string): URL[] {
  const [, start, hosts, end] = /^([^/]*\/\/(?:[^/?#]*@)?)([^/?#]*)(.*)$/s.exec(databaseUrl) ?? [];
  if (start === undefined) return [new URL(databaseUrl)];
  // A URL with a user needs a host, even where the parameter `host` takes its place.
  const unnamed = start.endsWith('@') ? 'localhost' : '';
  return hosts
    .split(',')
    .map((host) => new URL(start + (host || unnamed) + end))
    .flatMap(splitHostParameter);
}

function splitHostParameter(url: URL): URL[] {
  const hosts = url.searchParams.get('host')?.split(',') ?? [];
  const ports = url.searchParams.get('port')?.split(',');
  if (hosts.length < 2) return [url];
  return hosts.map((host, index) =>
    withParameters(url, { host, port: ports?.[index] ?? ports?.[0] }),
  );
}

/**
 * The ways to connect to one server, in the order of trying, as URLs for the driver. `sslmode`
 * means what it does to `psql`, whereas the driver alone checks the certificate in every mode.
 */
export function tlsAttempts(server: URL): string[] {
  const given = server.searchParams;
  const attempt = (sslmode: string, sslrootcert = given.get('sslrootcert') ?? undefined) =>
    withParameters(server, { sslmode, sslrootcert, uselibpqcompat: 'true' }).href;

  if (given.get('sslrootcert') === 'system') {
    const bundles = [process.env.SSL_CERT_FILE ?? '', ...SYSTEM_AUTHORITIES];
    // With no bundle, Node's own authorities serve.
    return [attempt('verify-full', bundles.find((path) => existsSync(path)) ?? '')];
  }
  const isImplied = TLS_PARAMETERS.some((name) => given.has(name));
  const mode = given.get('sslmode') ?? (isImplied ? undefined : process.env.PGSSLMODE || 'prefer');
  if (mode === undefined || mode === 'no-verify') return [server.href];
  if (!TLS_MODES.includes(mode))
    throw new Error(`sslmode is "${mode}", and must be one of ${TLS_MODES.join(', ')}`);
  if (mode === 'allow') return [attempt('disable'), attempt('require')];
  if (mode === 'prefer') return [attempt('require'), attempt('disable')];
  // Anyone can get a certificate from a public authority, so its name must then be checked too.
  if (mode === 'verify-ca' && !given.has('sslrootcert')) return [attempt('verify-full')];
  return [attempt(mode)];
}

/** An empty value removes the parameter. */
function withParameters(url: URL, parameters: Record<string, string | undefined>): URL {
  const copy = new URL(url);
  for (const [name, value] of Object.entries(parameters)) {
    if (value) copy.searchParams.set(name, value);
    else copy.searchParams.delete(name);
  }
  return copy;
}
