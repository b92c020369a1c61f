import { type ChildProcess, fork } from 'node:child_process';
import { InputError, type Plan, type Scenario } from '#contracts';
import type { Point, Run } from '../results.js';
import type { Contender } from './contender.js';
import type { Reply, Request, Task } from './protocol.js';

/** The compiled child, found from the sources too. */
const CHILD_SCRIPT = new URL(
  '../../../../dist/libs/benchmark/src/run/child.js',
  import.meta.url.replace(/\/dist(\/libs\/benchmark\/)/, '$1'),
);
const LOAD_SECONDS = 120;

/** What came back from one solve, before it is verified. */
export interface Attempt extends Pick<Run, 'outcome' | 'message' | 'seconds' | 'peakMemoryMb'> {
  plan?: Plan;
  points: Point[];
}

type Failure = Pick<Run, 'outcome' | 'message'> & { type: 'lost' };
type Answer = Exclude<Reply, { type: 'progress' | 'failed' }> | Failure;

/**
 * One contender on one case, in a process of its own: its peak memory is its own, and an abort or a
 * hang is only a result.
 */
export class ContenderProcess {
  private child: ChildProcess | undefined;
  private lastWords = '';

  constructor(
    private readonly contender: Contender,
    private readonly scenario: Scenario,
    /** A solve that is this late is taken to hang. */
    private readonly graceSeconds: number,
  ) {}

  async solve(task: Task): Promise<Attempt> {
    const reported: Pick<Attempt, 'plan' | 'points'> = { points: [] };
    const failure = this.child ? undefined : await this.start(task);
    const startedMs = performance.now();
    const answer =
      failure ??
      (await this.ask(
        { type: 'solve', task },
        task.timeLimitSeconds + this.graceSeconds,
        reported,
      ));
    if (answer.type === 'solved') {
      return {
        outcome: 'solved',
        points: reported.points,
        plan: answer.plan,
        seconds: answer.seconds,
        peakMemoryMb: answer.peakMemoryMb,
      };
    }
    this.stop();
    const { outcome, message } = answer as Failure;
    return { ...reported, outcome, message, seconds: (performance.now() - startedMs) / 1000 };
  }

  stop(): void {
    this.child?.kill('SIGKILL');
    this.child = undefined;
  }

  private async start(task: Task): Promise<Failure | undefined> {
    const { contender, scenario } = this;
    this.lastWords = '';
    this.child = fork(CHILD_SCRIPT, { execArgv: [], stdio: ['ignore', 'ignore', 'pipe', 'ipc'] });
    this.child.stderr!.on(
      'data',
      (chunk: Buffer) => (this.lastWords = (this.lastWords + chunk.toString()).slice(-2000)),
    );
    // A message that cannot be sent means that the child has gone, which `close` reports.
    this.child.on('error', () => undefined);
    const answer = await this.ask({ type: 'load', contender, scenario, task }, LOAD_SECONDS, {
      points: [],
    });
    if (answer.type === 'unloadable')
      throw new InputError(`cannot load the peer ${contender.name}: ${answer.message}`);
    return answer.type === 'lost' ? answer : undefined;
  }

  private ask(
    request: Request,
    patienceSeconds: number,
    reported: Pick<Attempt, 'plan' | 'points'>,
  ): Promise<Answer> {
    const child = this.child!;
    return new Promise((resolve) => {
      const settle = (answer: Answer) => {
        clearTimeout(watchdog);
        child.off('message', onReply).off('close', onClose);
        resolve(answer);
      };
      const lose = (outcome: Run['outcome'], message: string) =>
        settle({ type: 'lost', outcome, message });
      const onClose = (code: number | null, signal: string | null) => {
        const cause = /^.*(error|abort).*$/im.exec(this.lastWords)?.[0].trim().slice(0, 200);
        lose(
          'crashed',
          `the process ended with ${signal ?? `code ${code}`}${cause ? `: ${cause}` : ''}`,
        );
      };
      const onReply = (reply: Reply) => {
        if (reply.type === 'failed')
          return lose(reply.unsupported ? 'unsupported' : 'crashed', reply.message);
        if (reply.type !== 'progress') return settle(reply);
        reported.points.push(reply.point);
        reported.plan = reply.plan ?? reported.plan;
      };
      const watchdog = setTimeout(
        () => lose('hung', `no answer after ${patienceSeconds} s`),
        patienceSeconds * 1000,
      );
      child.on('message', onReply).on('close', onClose).send(request);
    });
  }
}
