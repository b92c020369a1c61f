import { readFileSync } from 'node:fs';
import { isIP } from 'node:net';
import { checkServerIdentity, type PeerCertificate } from 'node:tls';
import { connect, type ConnectionOptions, credsAuthenticator, type NatsConnection } from 'nats';
import type { DaemonSettings } from '../settings/index.js';

const PERSISTENCE: ConnectionOptions = {
  name: 'fairlead',
  timeout: 5000,
  maxReconnectAttempts: -1,
  reconnectTimeWait: 250,
  ignoreAuthErrorAbort: true,
  pingInterval: 5000,
  noAsyncTraces: true,
};

/** The client ignores both the scheme and the credentials of a URL, so they are spelt out here. */
export async function connectToNats(settings: DaemonSettings): Promise<NatsConnection> {
  const { natsCaFile: caFile, natsCertFile: certFile, natsKeyFile: keyFile } = settings;
  const urls = settings.natsUrl.split(',').map((url) => new URL(url));
  const servers = urls.map(({ host }) => host);
  const options = { ...PERSISTENCE, servers, ...credentials(urls, settings.natsCredsFile) };
  const tls = { caFile, certFile, keyFile, checkServerIdentity: identityCheck(urls) };

  if (!caFile && !certFile && !urls.some(({ protocol }) => protocol === 'tls:')) {
    // The server may still ask for TLS.
    return connect(options).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_TLS_CERT_ALTNAME_INVALID') throw error;
      return connect({ ...options, tls });
    });
  }
  // A server with `handshake_first` waits in silence for TLS, whereas any other greets at once. So
  // this order finds out which it is without a timeout.
  try {
    return await connect({ ...options, tls: { ...tls, handshakeFirst: true } });
  } catch (first) {
    return connect({ ...options, tls }).catch((second: unknown) => {
      throw mayHaveGreeted(first) ? second : first;
    });
  }
}

function mayHaveGreeted(error: unknown): boolean {
  const { code = '' } = error as NodeJS.ErrnoException;
  return /WRONG_VERSION_NUMBER|PACKET_LENGTH|CONNECTION_REFUSED|ECONNRESET/.test(code);
}

export function credentials(urls: URL[], credsFile?: string): ConnectionOptions {
  const { username = '', password = '' } = urls.find((url) => url.username) ?? {};
  const [user, pass] = [username, password].map(decodeURIComponent);
  return {
    ...(user && (pass ? { user, pass } : { token: user })),
    ...(credsFile && { authenticator: credsAuthenticator(latestContents(credsFile)) }),
  };
}

/** Read at each connection, so that a renewed file takes effect. */
function latestContents(path: string): () => Uint8Array {
  let contents = readFileSync(path);
  return () => {
    try {
      contents = readFileSync(path);
    } catch {
      // It is being replaced. The next connection reads it again.
    }
    return contents;
  };
}

/**
 * For a server that is named by its address, the client gives Node no name, and Node then asks for
 * "localhost". The client does not say which server it dialled, so any listed address will do.
 */
function identityCheck(urls: URL[]) {
  const hosts = urls.map(({ hostname }) => hostname.replace(/^\[|\]$/g, ''));
  const unnamed = hosts.filter((host) => isIP(host) || host === 'localhost');
  return (host: string, certificate: PeerCertificate): Error | undefined => {
    const meant = host === 'localhost' && unnamed.length > 0 ? unnamed : [host];
    const faults = meant.map((name) => checkServerIdentity(name, certificate));
    return faults.includes(undefined) ? undefined : faults[0];
  };
}
