import { mkdir, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { InputError, type MethodName } from '#contracts';
import { readEventLog, Replay, type ReplayedVersion } from '#daemon';
import { decodeText, naming, readBytes } from '#formats';
import { countLabel, printable, printJson, printLines } from '#printing';
import { SolverPool } from '#solver';
import { costLabel } from './plan-lines.js';

export interface ReplayFlags {
  method?: MethodName;
  timeLimit?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  out?: string;
  json?: boolean;
}

const SHOWN_REJECTIONS = 20;

export async function replayFile(
  file: string,
  { method, timeLimit, iterations, seed, threads, out, json }: ReplayFlags,
): Promise<void> {
  const bytes = await readBytes(file);
  const { terminalId, lines } = await naming(file, () => readEventLog(decodeText(bytes)));
  if (out)
    await mkdir(out, { recursive: true }).catch((error: Error) =>
      Promise.reject(new InputError(`--out: ${error.message}`)),
    );

  const versions: ReturnType<typeof summaryOf>[] = [];
  let fallbacks = 0;
  const pool = new SolverPool({ threads: Math.min(threads ?? Infinity, availableParallelism()) });
  const replay = new Replay(pool, {
    terminalId,
    solve: { method, iterations, seed, timeLimitSeconds: timeLimit },
    async onVersion(made) {
      versions.push(summaryOf(made));
      console.error(
        `version ${made.version} at ${made.scenario.now}: ${countLabel(made.changes.length, 'change')}; ${costLabel(made.plan)}`,
      );
      if (!out) return;
      await writeFile(join(out, `${made.version}.scenario.json`), JSON.stringify(made.scenario));
      await writeFile(
        join(out, `${made.version}.plan.json`),
        JSON.stringify({ ...made.plan, changes: made.changes }),
      );
    },
    onSolverFailure(error) {
      fallbacks++;
      console.error(
        printable(`the search failed, and a simple repair took its place: ${String(error)}`),
      );
    },
  });
  await replay.run(lines).finally(() => pool.close());

  const { rejected, repeats, replans, searches, published } = replay;
  const outcomes = replay.outcomes();
  if (json) {
    return printJson({
      terminal: terminalId,
      events: lines.length,
      outcomes,
      repeats,
      rejected,
      replans,
      searches,
      fallbacks,
      versions,
      plan: published?.plan ?? null,
    });
  }
  const kinds = ['added', 'removed', 'moved', 'retimed', 'cranes'].map(
    (kind) => [kind, versions.reduce((sum, { changes }) => sum + (changes[kind] ?? 0), 0)] as const,
  );
  printLines([
    `Terminal   ${terminalId}`,
    `Events     ${lines.length}: ${tally([...Object.entries(outcomes), ['repeated', repeats]])}`,
    `Replans    ${replans}, ${searches} of them with a search, which made ${countLabel(versions.length, 'version')}; ${countLabel(fallbacks, 'fallback')}`,
    `Changes    ${tally(kinds)}`,
    `Last plan  ${published ? `${countLabel(published.plan.assignments.length, 'call')}, ${published.plan.unplaced.length} unplaced; ${costLabel(published.plan)}` : 'none'}`,
    ...rejected
      .slice(0, SHOWN_REJECTIONS)
      .map(({ line, reason }) => `Rejected line ${line}: ${reason}`),
    ...(rejected.length > SHOWN_REJECTIONS
      ? [`--json lists the other ${rejected.length - SHOWN_REJECTIONS}.`]
      : []),
  ]);
}

function summaryOf({ version, throughEvent, scenario, plan, changes, figures }: ReplayedVersion) {
  const counts: Record<string, number | undefined> = {};
  for (const { kind } of changes) counts[kind] = (counts[kind] ?? 0) + 1;
  return {
    version,
    throughEvent,
    now: scenario.now,
    cost: plan.cost,
    bound: plan.bound,
    unplaced: plan.unplaced.length,
    changes: counts,
    figures,
  };
}

function tally(counts: (readonly [string, number])[]): string {
  return counts.map(([what, count]) => `${count} ${what}`).join(', ');
}
