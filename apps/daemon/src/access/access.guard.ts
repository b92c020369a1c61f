import { isDeepStrictEqual } from 'node:util';
import {
  type CanActivate,
  type ExecutionContext,
  ForbiddenException,
  UnauthorizedException,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request, Response } from 'express';
import type { Settings } from '../settings/index.js';
import { type Access, grant, maySee } from './grants.js';
import { foreignSite } from './sites.js';
import { RELOAD_MS, TokenRegistry } from './token-registry.js';

export interface Permission {
  /** `anyone` needs no token. A `probe` also answers to any host name, as orchestrators need. */
  role: 'probe' | 'anyone' | Access['role'];
  /** It names no terminal, but shows a token that is limited to some nothing of the others. */
  filtersTerminals?: boolean;
}

export const Permitted = Reflector.createDecorator<Permission>();

/** For a route that declares nothing. */
const STRICTEST: Permission = { role: 'planner' };

type AccessSettings = Pick<Settings, 'httpHost' | 'allowedHosts' | 'tokensFile'>;

/** Holds each request to the permission of its route. It runs before the body is read. */
export class AccessGuard implements CanActivate {
  private readonly reflector = new Reflector();
  private readonly tokens?: TokenRegistry;

  constructor(
    private readonly settings: AccessSettings,
    warn: (message: string) => void,
  ) {
    if (settings.tokensFile) this.tokens = new TokenRegistry(settings.tokensFile, warn);
  }

  canActivate(context: ExecutionContext): boolean {
    const permission = this.reflector.get(Permitted, context.getHandler()) ?? STRICTEST;
    if (permission.role === 'probe') return true;
    const request = context.switchToHttp().getRequest<Request>();
    const response = context.switchToHttp().getResponse<Response>();

    const foreign = foreignSite(request.headers, this.settings);
    if (foreign) throw new ForbiddenException(foreign);
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
    if (permission.role === 'anyone') return true;

    const access = this.identify(request, response);
    const denial = denialOf(access, permission, request.params.terminal as string | undefined);
    if (denial) throw new ForbiddenException(denial);
    grant(request, access);
    return true;
  }

  private identify(request: Request, response: Response): Access {
    const { tokens } = this;
    if (!tokens) return { role: 'planner' };
    const token = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1] ?? '';
    const access = tokens.find(token);
    if (!access) {
      response.setHeader('WWW-Authenticate', 'Bearer');
      throw new UnauthorizedException(
        token
          ? 'This token is not known, or was revoked.'
          : 'Send a token as "Authorization: Bearer TOKEN".',
      );
    }
    // A stream of changes outlives its request, and must not outlive its token.
    const watch = setInterval(() => {
      if (!isDeepStrictEqual(tokens.find(token), access)) response.destroy();
    }, RELOAD_MS).unref();
    response.once('close', () => clearInterval(watch));
    return access;
  }
}

function denialOf(access: Access, permission: Permission, terminal?: string): string | undefined {
  const { name, role, terminals } = access;
  const inScope =
    terminal === undefined ? !terminals || permission.filtersTerminals : maySee(access, terminal);
  if (!inScope)
    return `The token "${name}" is limited to these terminals: ${terminals?.join(', ')}.`;
  if (permission.role === 'planner' && role !== 'planner')
    return `The token "${name}" has the role reader. This needs a token with the role planner.`;
  return undefined;
}
