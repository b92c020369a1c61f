import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { httpClient } from './http-client.js';
import { until } from './until.js';

const BIN = fileURLToPath(new URL('../../bin/fairlead.js', import.meta.url));

/**
 * The built command line in a process of its own. It sees none of the FAIRLEAD_ variables of
 * whoever runs the tests.
 */
export function spawnFairlead(args, { env = {}, input = '', bin = BIN, ...options } = {}) {
  const inherited = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('FAIRLEAD_')),
  );
  const child = spawn(process.execPath, [bin, ...args], {
    ...options,
    env: { ...inherited, ...env },
  });
  const run = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    ended: false,
    /** Gives `{ code, stdout, stderr }`. */
    finished: once(child, 'close').then(([code]) => {
      run.ended = true;
      return { code, stdout: run.stdout, stderr: run.stderr };
    }),
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return run.finished;
    },
    /** The match, once either stream has printed it. */
    async printed(pattern) {
      const find = () => pattern.exec(run.stdout) ?? pattern.exec(run.stderr);
      await until(() => find() || run.ended, `${pattern}`).catch(() => run.stop('SIGKILL'));
      if (!find())
        throw new Error(
          `fairlead ${args.join(' ')} never printed ${pattern}:\n${run.stdout}\n${run.stderr}`,
        );
      return find();
    },
  };
  child.stdout.setEncoding('utf8').on('data', (text) => (run.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (run.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  return run;
}

export const runFairlead = (args, options = {}) => spawnFairlead(args, options).finished;

/** `fairlead serve` on these servers, once it listens. */
export async function spawnDaemon({ databaseUrl, natsUrl }, env = {}) {
  const run = spawnFairlead(['serve', '--http-port', '0'], {
    env: {
      FAIRLEAD_DATABASE_URL: databaseUrl,
      FAIRLEAD_NATS_URL: natsUrl,
      FAIRLEAD_SOLVER_THREADS: '1',
      FAIRLEAD_BACKGROUND_SECONDS: '0',
      ...env,
    },
  });
  const [, url] = await run.printed(/Console +(http:\S+)/);
  return Object.assign(run, { url }, httpClient(url));
}
