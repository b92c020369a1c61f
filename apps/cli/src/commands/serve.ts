import type { Command } from 'commander';
import { type ServingFlags, withServingOptions } from '../serving/serving-options.js';

export function register(program: Command): void {
  withServingOptions(program.command('serve'))
    .description('run the daemon, on embedded Postgres and NATS unless you name your own')
    .action(async (flags: ServingFlags) => {
      const { readSettings } = await import('#daemon');
      const { serveUntilStopped } = await import('../serving/serve-until-stopped.js');
      await serveUntilStopped(readSettings(process.env, flags));
    });
}
