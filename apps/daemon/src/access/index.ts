export { AccessGuard, type Permission, Permitted } from './access.guard.js';
export { accessOf, type Access, maySee } from './grants.js';
export { requireTokensBeyondLoopback } from './sites.js';
export { addToken, readTokens, revokeToken } from './tokens-file.js';
