import { type IncomingMessage, type ServerResponse, STATUS_CODES } from 'node:http';
import { isDeepStrictEqual } from 'node:util';
import type { ProblemDetails } from '#contracts';
import type { Settings } from '../settings/index.js';
import { type Access, grant, maySee } from './grants.js';
import { foreignSite, requireTokensBeyondLoopback } from './sites.js';
import { RELOAD_MS, TokenRegistry } from './token-registry.js';

// The router ignores case and a final slash, so these do too. Whatever they do not list needs the most rights.
const PROBES = /^\/(healthz|readyz)\/?$/i;
const PAGES = /^\/([\w-]+(\.\w+)+|docs\/?|docs\/[\w-]+(\.\w+)+)?$/i;
const OWN_ACCESS = /^\/api\/v1\/access\/?$/i;
const TERMINAL_LIST = /^\/api\/v1\/terminals\/?$/i;
const ONE_TERMINAL = /^\/api\/v1\/terminals\/([\w-]+)(\/|$)/i;
const PREVIEWS = /^\/api\/v1\/terminals\/[\w-]+\/(what-if|alternatives)\/?$/i;

type AccessSettings = Pick<Settings, 'httpHost' | 'allowedHosts' | 'tokensFile'>;

/** The first middleware, ahead of body parsing. It also answers GET /api/v1/access. Throws if the settings would leave the daemon open. */
export function accessControl(settings: AccessSettings, warn: (message: string) => void) {
  requireTokensBeyondLoopback(settings);
  const registry = settings.tokensFile ? new TokenRegistry(settings.tokensFile, warn) : undefined;

  return (request: IncomingMessage, response: ServerResponse, next: () => void): void => {
    const path = request.url?.split('?')[0] ?? '';
    const reads = request.method === 'GET' || request.method === 'HEAD';
    // The router parses these as URLs and might find another path in them than the patterns above do.
    if (!path.startsWith('/') || /[#\\]/.test(path))
      return refuse(response, 400, 'The path must start with / and have no # or \\.');
    if (reads && PROBES.test(path)) return next();

    const foreign = foreignSite(request.headers, settings);
    if (foreign) return refuse(response, 403, foreign);
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    if (reads && PAGES.test(path)) return next();

    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    const identify = (): Access | undefined =>
      registry ? registry.find(token ?? '') : { role: 'planner' };
    const access = identify();
    if (!access) {
      response.setHeader('WWW-Authenticate', 'Bearer');
      return refuse(
        response,
        401,
        token
          ? 'This token is not known, or was revoked.'
          : 'Send a token as "Authorization: Bearer TOKEN".',
      );
    }
    if (reads && OWN_ACCESS.test(path)) return answer(response, 200, 'application/json', access);
    const denial = deny(access, path, reads);
    if (denial) return refuse(response, 403, denial);

    if (registry) {
      // A stream of changes outlives its request, and must not outlive its token.
      const watch = setInterval(
        () => isDeepStrictEqual(identify(), access) || response.destroy(),
        RELOAD_MS,
      ).unref();
      response.once('close', () => clearInterval(watch));
    }
    grant(request, access);
    next();
  };
}

function deny(access: Access, path: string, reads: boolean): string | undefined {
  const terminal = ONE_TERMINAL.exec(path)?.[1];
  const inScope = terminal
    ? maySee(access, terminal)
    : !access.terminals || TERMINAL_LIST.test(path);
  if (!inScope)
    return `The token "${access.name}" is limited to these terminals: ${access.terminals?.join(', ')}.`;
  if (access.role === 'planner' || reads || PREVIEWS.test(path)) return undefined;
  return `The token "${access.name}" has the role reader. This needs a token with the role planner.`;
}

function refuse(response: ServerResponse, status: number, detail: string): void {
  const problem: ProblemDetails = {
    type: 'about:blank',
    title: STATUS_CODES[status] ?? '',
    status,
    detail,
  };
  answer(response, status, 'application/problem+json', problem);
}

function answer(response: ServerResponse, status: number, type: string, body: object): void {
  response
    .writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' })
    .end(JSON.stringify(body));
}
