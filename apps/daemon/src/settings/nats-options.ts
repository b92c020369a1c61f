import { readFileSync } from 'node:fs';
import { type ConnectionOptions, credsAuthenticator } from 'nats';
import type { DaemonSettings } from './settings-schema.js';

/** Servers, credentials and TLS. The client ignores both the scheme and the credentials of a URL, so they are spelt out here. */
export function natsOptions({
  natsUrl,
  natsCredsFile,
  natsCaFile,
  natsCertFile,
  natsKeyFile,
}: DaemonSettings): ConnectionOptions {
  const urls = natsUrl.split(',').map((url) => new URL(url));
  const options: ConnectionOptions = { servers: urls.map(({ host }) => host) };

  const { username, password } = urls.find((url) => url.username) ?? {};
  if (username && password)
    Object.assign(options, {
      user: decodeURIComponent(username),
      pass: decodeURIComponent(password),
    });
  else if (username) options.token = decodeURIComponent(username);
  if (natsCredsFile) options.authenticator = credsAuthenticator(readFileSync(natsCredsFile));

  if (natsCaFile || natsCertFile || urls.some(({ protocol }) => protocol === 'tls:')) {
    options.tls = { caFile: natsCaFile, certFile: natsCertFile, keyFile: natsKeyFile };
  }
  return options;
}
