import { readdirSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '#contracts';

/**
 * Each file in `commands/` is one command. It loads what is heavy inside its action, so that the
 * others start quickly.
 */
interface CommandFile {
  register(program: Command): void;
}

const program = new Command('fairlead')
  .description("Keeps a container terminal's berth and crane plan good while the day goes wrong.")
  .exitOverride();

const folder = new URL('./commands/', import.meta.url);
for (const file of readdirSync(folder).filter((name) => name.endsWith('.js'))) {
  ((await import(new URL(file, folder).href)) as CommandFile).register(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`fairlead: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = error instanceof InputError ? 2 : 1;
  }
}
