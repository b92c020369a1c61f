import { createHash, randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { InputError, parseInput, terminalIdSchema } from '#contracts';
import { ROLES } from './grants.js';

const grantSchema = z.strictObject({
  name: z
    .string()
    .regex(
      /^[\p{L}\p{N}][\p{L}\p{M}\p{N} ._@-]{0,63}$/u,
      'must be 1 to 64 letters, digits, spaces or . _ @ -',
    ),
  role: z.enum(ROLES, { error: `must be ${ROLES.join(' or ')}` }),
  terminals: z
    .array(terminalIdSchema)
    .min(1, 'must name a terminal; leave it out to allow all')
    .optional(),
});

const fileSchema = z.strictObject({
  tokens: z
    .array(
      grantSchema.extend({
        sha256: z
          .string()
          .regex(/^[0-9a-f]{64}$/, "must be the token's SHA-256 in lower-case hexadecimal"),
      }),
    )
    .refine(
      (tokens) => new Set(tokens.map(({ name }) => name)).size === tokens.length,
      'must not use a name twice',
    )
    .refine(
      (tokens) => new Set(tokens.map(({ sha256 }) => sha256)).size === tokens.length,
      'must not list a token twice',
    ),
});

export type TokenEntry = z.output<typeof fileSchema>['tokens'][number];

/** A token is 256 random bits, so a fast hash is enough, and the file holds no secret. */
export const hashToken = (token: string): string =>
  createHash('sha256').update(token).digest('hex');

export function readTokens(file: string): TokenEntry[] {
  let json: unknown;
  try {
    const bytes = readFileSync(file);
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
    json = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    // A syntax error quotes the file, where someone may have pasted a token.
    const { syscall, code } = error as NodeJS.ErrnoException;
    throw new InputError(
      `The tokens file ${file} ${syscall ? `cannot be read (${code})` : 'is not JSON in UTF-8'}. "fairlead token add" makes one.`,
    );
  }
  try {
    return parseInput(fileSchema, json).tokens;
  } catch (error) {
    throw new InputError(`The tokens file ${file} is not valid:\n${(error as Error).message}`);
  }
}

/** Returns the new token. Only its hash is kept. */
export function addToken(file: string, wanted: unknown): string {
  const entry = parseInput(grantSchema, wanted);
  const tokens = existsSync(file) ? readTokens(file) : [];
  if (tokens.some(({ name }) => name === entry.name)) {
    throw new InputError(
      `${file} already has a token named "${entry.name}". Revoke it first, or choose another name.`,
    );
  }
  const token = `flt_${randomBytes(32).toString('base64url')}`;
  writeTokens(file, [...tokens, { ...entry, sha256: hashToken(token) }]);
  return token;
}

export function revokeToken(file: string, name: string): void {
  const tokens = readTokens(file);
  const kept = tokens.filter((token) => token.name !== name);
  if (kept.length === tokens.length)
    throw new InputError(
      `${file} has no token named "${name}". "fairlead token list" shows the names.`,
    );
  writeTokens(file, kept);
}

/**
 * In place, so that the file keeps its owner and a container that mounts it sees the change. A
 * daemon ignores a half-written file.
 */
function writeTokens(file: string, tokens: TokenEntry[]): void {
  try {
    writeFileSync(file, `${JSON.stringify({ tokens }, null, 2)}\n`, { flush: true });
  } catch (error) {
    throw new InputError(
      `The tokens file ${file} cannot be written (${(error as NodeJS.ErrnoException).code}).`,
    );
  }
}
