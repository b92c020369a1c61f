import type { Command } from 'commander';
import { InputError } from '#contracts';
import { wholeNumber } from '../client-options.js';
import { type ServingFlags, withServingOptions } from '../serving/serving-options.js';

export function register(program: Command): void {
  withServingOptions(program.command('demo'))
    .description('serve, with a sample terminal to which delays, failures and gales keep happening')
    .option(
      '--every <seconds>',
      'time between disruptions, after the first few; 0 for none',
      wholeNumber(0),
      45,
    )
    .action(async ({ every, ...flags }: ServingFlags & { every: number }) => {
      const { readSettings } = await import('#daemon');
      const { playDemo } = await import('../demo/play-demo.js');
      const { serveUntilStopped } = await import('../serving/serve-until-stopped.js');
      const { FAIRLEAD_LOG_LEVEL, FAIRLEAD_TOKEN: token } = process.env;
      const settings = readSettings(
        { ...process.env, FAIRLEAD_LOG_LEVEL: FAIRLEAD_LOG_LEVEL || 'warn' },
        flags,
      );
      if (settings.tokensFile && !token)
        throw new InputError("With tokens, the demo needs a planner's token in FAIRLEAD_TOKEN.");
      await serveUntilStopped(settings, (serving) =>
        playDemo(serving, { token, everySeconds: every }),
      );
    });
}
