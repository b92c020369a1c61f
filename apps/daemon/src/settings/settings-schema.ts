import { accessSync, constants, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { serversOf } from '#store';

function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  const fromDigits = (value: unknown) =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  return z.preprocess(fromDigits, z.int({ error }).min(min, { error }).max(max, { error }));
}

const readableFile = z.string().refine((path) => {
  try {
    accessSync(path, constants.R_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}, 'must be a file that this user can read');

function areUrlsOf(protocols: string[], parse: () => URL[]): boolean {
  try {
    return parse().every((url) => {
      decodeURIComponent(url.username + url.password);
      // A raw / ? or # in a password ends the authority early, and would put the rest of the
      // password where it is not hidden.
      const isCutShort = url.hash !== '' || `${url.pathname}${url.search}`.includes('@');
      return protocols.includes(url.protocol) && !isCutShort;
    });
  } catch {
    return false;
  }
}

const ESCAPING = 'with any / ? # @ % or comma in the password percent-encoded';
const HOST_NAME = /^([a-z0-9_]([a-z0-9_.-]*[a-z0-9_])?|\[[0-9a-f:]+\])$/;

/** Each key is also a variable: `httpPort` is FAIRLEAD_HTTP_PORT. */
export const settingsSchema = z.object({
  dataDir: z.string().min(1, 'must name a folder').default('.fairlead'),
  databaseUrl: z
    .string()
    .refine(
      (url) => areUrlsOf(['postgres:', 'postgresql:'], () => serversOf(url)),
      `must look like postgres://user:password@host:5432/database, ${ESCAPING}`,
    )
    .optional(),
  natsUrl: z
    .string()
    .refine(
      (list) =>
        list
          .split(',')
          .every(
            (url) =>
              areUrlsOf(['nats:', 'tls:'], () => [new URL(url)]) && new URL(url).hostname !== '',
          ),
      `must look like nats://host:4222 or tls://user:password@host:4222, or several with commas between, ${ESCAPING}`,
    )
    .optional(),
  natsPort: wholeNumber(0, 65_535).default(4222),
  natsCredsFile: readableFile.optional(),
  natsCaFile: readableFile.optional(),
  natsCertFile: readableFile.optional(),
  natsKeyFile: readableFile.optional(),
  streamReplicas: wholeNumber(1, 5).default(1),
  outRetentionDays: wholeNumber(1, 36_500).default(30),
  ackWaitMs: wholeNumber(100, 600_000).default(5000),
  httpHost: z.string().min(1, 'must be an address, such as 127.0.0.1').default('127.0.0.1'),
  httpPort: wholeNumber(0, 65_535).default(3000),
  allowedHosts: z
    .preprocess(
      (value) =>
        typeof value === 'string'
          ? value.split(',').map((host) => host.trim().toLowerCase())
          : value,
      z.array(
        z
          .string()
          .regex(HOST_NAME, 'must be host names without scheme or port, with commas between'),
      ),
    )
    .default([]),
  tokensFile: readableFile.optional(),
  solverThreads: wholeNumber(1, 256).default(Math.min(availableParallelism(), 8)),
  backgroundSeconds: wholeNumber(0, 600).default(30),
  stallSeconds: wholeNumber(1, 3600).default(30),
  shutdownSeconds: wholeNumber(1, 3600).default(20),
  logLevel: z
    .enum(['silent', 'error', 'warn', 'info', 'debug'], {
      error: 'must be one of silent, error, warn, info, debug',
    })
    .default('info'),
});

export type Settings = z.output<typeof settingsSchema>;

/** Once the embedded servers have started in place of any that the user did not name. */
export type DaemonSettings = Settings & {
  databaseUrl: string;
  natsUrl: string;
  /** Which of them keep their data in `dataDir`. */
  embedded?: { postgres: boolean; nats: boolean };
};
