import { writeFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { parseScenario } from '#contracts';
import { type BenchmarkFormat, decodeText, loadFormats, naming, readBytes } from '#formats';

export function register(program: Command): void {
  program
    .command('convert')
    .description('turn a benchmark file of the literature into a scenario')
    .argument('<file>', "an instance in Cordeau's, Lalla-Ruiz's, Kramer's or Santini's format")
    .addOption(
      new Option('--format <name>', 'the format (default: detected)').choices([
        'cordeau',
        'lalla-ruiz',
        'kramer',
        'santini',
      ]),
    )
    .option('-o, --output <file>', 'where to write the scenario (default: standard output)')
    .option('--json', 'the scenario is JSON either way')
    .action(
      async (file: string, { format, output }: { format?: BenchmarkFormat; output?: string }) => {
        const { readBenchmark } = await loadFormats();
        const bytes = await readBytes(file);
        const scenario = await naming(file, async () => {
          const converted = await readBenchmark(decodeText(bytes), format);
          parseScenario(converted);
          return converted;
        });
        const json = JSON.stringify(scenario, null, 2);
        if (output === undefined) console.log(json);
        else await writeFile(output, `${json}\n`);
      },
    );
}
