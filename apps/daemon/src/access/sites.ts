import type { IncomingHttpHeaders } from 'node:http';
import { isIPv4 } from 'node:net';
import { InputError } from '#contracts';
import type { Settings } from '../settings/index.js';

type SiteSettings = Pick<Settings, 'httpHost' | 'allowedHosts'>;

const isLoopback = (host: string) =>
  ['localhost', '::1', '[::1]'].includes(host) || (isIPv4(host) && host.startsWith('127.'));

export function requireTokensBeyondLoopback({
  httpHost,
  tokensFile,
}: Pick<Settings, 'httpHost' | 'tokensFile'>): void {
  if (tokensFile || isLoopback(httpHost)) return;
  throw new InputError(
    `Refusing to listen on ${httpHost} without tokens, since anyone who can reach it could change the plan. ` +
      'Make one with "fairlead token add NAME --role planner --tokens-file tokens.json", and set FAIRLEAD_TOKENS_FILE to that file.',
  );
}

/**
 * Why a browser's request is another site's, if it is. A page that points its own name at 127.0.0.1
 * gives itself away by Host, and one that uses our address by Origin. Beyond loopback our names are
 * unknown unless they are listed, and such a page has no token.
 */
export function foreignSite(
  { host = '', origin }: IncomingHttpHeaders,
  { httpHost, allowedHosts }: SiteSettings,
): string | undefined {
  const hostName = host.toLowerCase().replace(/:\d+$/, '');
  const namesAreKnown = isLoopback(httpHost) || allowedHosts.length > 0;
  if (namesAreKnown && !isLoopback(hostName) && !allowedHosts.includes(hostName)) {
    return `This daemon does not answer to the name ${JSON.stringify(hostName)}. If that is its name, add it to FAIRLEAD_ALLOWED_HOSTS.`;
  }
  if (origin === undefined) return undefined;
  const page = URL.canParse(origin) ? new URL(origin) : undefined;
  if (page && (page.host === host.toLowerCase() || allowedHosts.includes(page.hostname)))
    return undefined;
  return `A page from ${JSON.stringify(origin)} may not use this daemon. If that is its own address, add the name to FAIRLEAD_ALLOWED_HOSTS.`;
}
