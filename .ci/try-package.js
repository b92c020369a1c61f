// Installs Fairlead outside the checkout as a user would, runs the demo, and compiles and runs a program that imports the client.
// Usage: node .ci/try-package.js tarball|git     ("git" installs the last commit)
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

const CONSUMER = `
import { FairleadClient, type PlanVersion } from 'fairlead';

export async function countAssignments(url: string): Promise<number> {
  const plan: PlanVersion = await new FairleadClient({ url }).terminal('demo').plan();
  // @ts-expect-error: if the types were missing, this would compile.
  plan.noSuchField;
  return plan.assignments.length;
}
`;

const checkout = fileURLToPath(new URL('..', import.meta.url));
const project = mkdtempSync(join(tmpdir(), 'fairlead-package-'));
const run = (program, args, cwd = project) =>
  execFileSync(program, args, { cwd, stdio: ['ignore', 'inherit', 'inherit'] });

function install(kind) {
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  if (kind === 'tarball')
    run('npm', ['pack', '--loglevel=error', '--pack-destination', project], checkout);
  const source =
    kind === 'git'
      ? `git+${pathToFileURL(checkout)}`
      : `./${readdirSync(project).find((name) => name.endsWith('.tgz'))}`;
  run('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error', source]);
}

/** The demo's address, once it has printed the plan change that follows a crane failure. */
async function watchDemo(demo) {
  let output = '';
  for await (const line of createInterface(demo.stdout)) {
    output += `${line}\n`;
    if (/version \d+: .*Crane failed/.test(line)) return /Console +(\S+)/.exec(output)[1];
  }
  throw new Error(`The demo ended before a crane failure changed the plan:\n${output}`);
}

async function checkConsole(url) {
  const page = await (await fetch(url)).text();
  const assets = [...page.matchAll(/(?:src|href)="([^"#]+)"/g)].map(([, path]) => path);
  assert.ok(
    assets.some((path) => path.includes('.js')),
    'the console names no script',
  );
  for (const path of [...assets, '/docs'])
    assert.equal((await fetch(new URL(path, url), { method: 'HEAD' })).status, 200, path);
}

async function checkClient(url) {
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  run(join(checkout, 'node_modules/.bin/tsc'), [
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'consumer.ts',
  ]);
  const { countAssignments } = await import(pathToFileURL(join(project, 'consumer.js')));
  assert.ok((await countAssignments(url)) > 10, 'the demo planned too few calls');
}

async function tryDemo() {
  const args = ['demo', '--http-port=0', '--nats-port=0', '--every=1'];
  const demo = spawn(join(project, 'node_modules/.bin/fairlead'), args, {
    cwd: project,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: 600_000,
  });
  const exit = once(demo, 'exit');
  try {
    const url = await watchDemo(demo);
    demo.stdout.resume();
    await checkConsole(url);
    await checkClient(url);
  } finally {
    demo.kill('SIGINT');
    await exit;
  }
  assert.equal(demo.exitCode, 0, 'the demo did not stop cleanly');
}

try {
  const kind = process.argv[2];
  assert.ok(['tarball', 'git'].includes(kind), 'Say which to try: tarball or git');
  install(kind);
  await tryDemo();
  console.log(
    `Installed from ${kind}: the demo replans, its console is served, and the client imports with its types.`,
  );
} finally {
  rmSync(project, { recursive: true, force: true });
}
