import { type Command, Option } from 'commander';

interface FileFlag {
  tokensFile: string;
}

export function register(program: Command): void {
  const token = program
    .command('token')
    .description('manage the tokens for HTTP and the console; a running daemon follows the file');
  const subcommand = (usage: string) =>
    token
      .command(usage)
      .addOption(
        new Option('--tokens-file <file>', 'the file that lists the tokens')
          .env('FAIRLEAD_TOKENS_FILE')
          .makeOptionMandatory(),
      );

  subcommand('add <name>')
    .description(
      'make a token and print it, this once; its name is stored with each event that it sends',
    )
    .requiredOption('--role <role>', 'reader (reads and previews) or planner (also sends events)')
    .option('--terminal <ids...>', 'limit it to these terminals')
    .action(
      async (
        name: string,
        { tokensFile, role, terminal }: FileFlag & { role: string; terminal?: string[] },
      ) => {
        const { addToken } = await import('#daemon');
        console.log(addToken(tokensFile, { name, role, terminals: terminal }));
        console.error(`Keep this token now: ${tokensFile} holds only its hash.`);
      },
    );

  subcommand('list')
    .description('show the names, roles and terminals')
    .option('--json', 'print JSON')
    .action(async ({ tokensFile, json }: FileFlag & { json?: boolean }) => {
      const { readTokens } = await import('#daemon');
      const tokens = readTokens(tokensFile).map(({ sha256, ...token }) => token);
      const width = Math.max(...tokens.map(({ name }) => name.length));
      const lines = tokens.map(
        ({ name, role, terminals }) =>
          `${name.padEnd(width)}  ${role.padEnd(7)}  ${terminals?.join(', ') ?? 'all terminals'}`,
      );
      console.log(json ? JSON.stringify(tokens) : lines.join('\n') || 'No tokens.');
    });

  subcommand('revoke <name>')
    .description('withdraw a token, and end its open streams')
    .action(async (name: string, { tokensFile }: FileFlag) => {
      const { revokeToken } = await import('#daemon');
      revokeToken(tokensFile, name);
      console.error(`Revoked "${name}".`);
    });
}
