import type { IncomingMessage } from 'node:http';

export const ROLES = ['reader', 'planner'] as const;

export interface Access {
  /** The token's name. Missing when the daemon runs without tokens. */
  name?: string;
  role: (typeof ROLES)[number];
  /** Missing: every terminal. */
  terminals?: string[];
}

const granted = new WeakMap<IncomingMessage, Access>();

export function grant(request: IncomingMessage, access: Access): void {
  granted.set(request, access);
}

export function accessOf(request: IncomingMessage): Access {
  const access = granted.get(request);
  if (!access)
    throw new Error(`${request.method} ${request.url} did not pass through access control.`);
  return access;
}

export const maySee = ({ terminals }: Access, terminal: string): boolean =>
  terminals?.includes(terminal) ?? true;
