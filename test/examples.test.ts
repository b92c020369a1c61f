import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { useDaemon } from './testing/daemon.js';
import { tinyTerminal } from './testing/tiny-terminal.js';
import { until } from './testing/until.js';

const daemon = useDaemon();

/** Runs an example against a terminal on the wall clock, until it prints a whole line or ends. */
async function firstOutput(file, terminal, hoursToEta, ...args) {
  const [configured, ...calls] = tinyTerminal(terminal).map(({ time, ...event }) => event);
  configured.data.clock = 'wall';
  for (const { data } of calls)
    data.eta = new Date(Date.now() + hoursToEta * 3_600_000).toISOString();
  await daemon.send(terminal, [configured, ...calls]);
  await daemon.caughtUp(terminal, 3);

  const child = spawn(process.execPath, [
    fileURLToPath(new URL(`../examples/${file}`, import.meta.url)),
    terminal,
    ...args,
  ]);
  onTestFinished(() => child.kill());
  const run = { output: '', code: undefined };
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (text) => (run.output += text));
  child.on('close', (code) => (run.code = code));
  await until(() => run.output.includes('\n') || run.code !== undefined, `${file} to print`);
  return run;
}

test('the typed client reports a delay and hears why the plan changed', async () => {
  const run = await firstOutput('typed-client.mjs', 'typed', 1, daemon.url);
  expect(run.output).toMatch(/^version 2: .* because its ETA is now .*fog/);
  await until(() => run.code !== undefined, 'the example to end');
  expect(run.code).toBe(0);
});

test('a bare NATS client reports a failure', async () => {
  const { output } = await firstOutput('bare-nats.mjs', 'bare', 1, 'K1', daemon.servers.natsUrl);
  expect(output).toMatch(/^version 2: .* because crane K1 is out of service/);
});

test('a Nest service reports an arrival', async () => {
  const { output } = await firstOutput('nest-service.mjs', 'nest', 12, 'A', daemon.servers.natsUrl);
  expect(output).toMatch(/^version 2: A .* because it arrived/);
});
