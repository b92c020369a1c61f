import type { Command } from 'commander';

export interface ServingFlags {
  dataDir?: string;
  httpHost?: string;
  httpPort?: string;
  natsPort?: string;
  tokensFile?: string;
  logLevel?: string;
}

export function withDataDirOption(command: Command): Command {
  return command.option(
    '--data-dir <folder>',
    'where the embedded servers keep their data (default: .fairlead)',
  );
}

/** The defaults live with the settings, so that a variable counts when its flag is left out. */
export function withServingOptions(command: Command): Command {
  return withDataDirOption(command)
    .option(
      '--http-port <port>',
      'port of the console and the API; 0 takes a free one (default: 3000)',
    )
    .option(
      '--http-host <address>',
      'address to listen on; beyond loopback it needs tokens (default: 127.0.0.1)',
    )
    .option(
      '--nats-port <port>',
      'port of the embedded NATS server; 0 takes a free one (default: 4222)',
    )
    .option('--tokens-file <file>', 'require the tokens in this file; see "fairlead token"')
    .option(
      '--log-level <level>',
      'silent, error, warn, info or debug; logs are JSON lines on stderr',
    )
    .addHelpText(
      'after',
      `
Each of these is also a variable: --http-port is FAIRLEAD_HTTP_PORT. To use servers of your own:
  FAIRLEAD_DATABASE_URL=postgres://user:password@host:5432/fairlead
  FAIRLEAD_NATS_URL=nats://host:4222
docs/operations.md lists every setting.`,
    );
}
