import { serversOf } from '#store';
import type { Settings } from './settings-schema.js';

/**
 * Hiding these wherever they appear would garble ordinary words and numbers, and so give them away.
 * Inside a URL they are hidden too.
 */
const ORDINARY = /^(.{0,7}|fairlead|postgres|password)$/;

/** A URL, or a list of them, as it may be shown. */
export function withoutCredentials(urls: string): string {
  const servers = urls.trim().toLowerCase().startsWith('postgres')
    ? serversOf(urls)
    : urls.split(',').map((text) => new URL(text));
  return servers.map(({ protocol, host, pathname }) => `${protocol}//${host}${pathname}`).join(',');
}

/** A filter for each log line and error message, in case a library quotes what it was given. */
export function secretHider({
  databaseUrl,
  natsUrl,
}: Pick<Settings, 'databaseUrl' | 'natsUrl'>): (text: string) => string {
  const database = databaseUrl ? serversOf(databaseUrl)[0] : undefined;
  const brokers = natsUrl?.split(',').map((url) => new URL(url)) ?? [];
  const encoded = [
    database?.password ?? '',
    ...brokers.map(({ username, password }) => password || username),
  ];
  const secrets = [
    ...encoded,
    ...encoded.map(decodeURIComponent),
    database?.searchParams.get('password') ?? '',
  ]
    .filter((secret) => !ORDINARY.test(secret))
    .flatMap((secret) => [JSON.stringify(secret).slice(1, -1), secret]);

  return (text) =>
    secrets
      .reduce((line, secret) => line.replaceAll(secret, '***'), text)
      .replace(/\b(postgres|postgresql|nats|tls):\/\/[^\s/"\\]*@/g, '$1://***@')
      .replace(/\bflt_[\w-]{43}/g, 'flt_***');
}
