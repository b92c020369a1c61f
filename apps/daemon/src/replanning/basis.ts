import type { EntityManager } from 'typeorm';
import { type Fact, firstSlotOf, type Situation, situationOf } from '#planning';
import {
  digest,
  findTerminal,
  findVersion,
  liveFacts,
  terminalNow,
  type TerminalRow,
  type VersionRow,
} from '#store';

/** Everything that a replan starts from, as it was at one instant. */
export interface Basis {
  terminal: TerminalRow;
  facts: Fact[];
  published?: VersionRow;
  /** There is none until the terminal is configured. */
  situation?: Situation;
}

/** Call it inside a snapshot, for a terminal that exists. */
export async function readBasis(manager: EntityManager, terminalId: string): Promise<Basis> {
  const terminal = (await findTerminal(manager, terminalId))!;
  const facts = await liveFacts(manager, terminalId);
  const published = (await findVersion(manager, terminalId, terminal.version)) ?? undefined;
  return {
    terminal,
    facts,
    published,
    situation: situationOf({ facts, now: terminalNow(terminal), published }),
  };
}

/** The same for two situations that differ only in the plan before, or in the moment within a slot. The second needs no solving. */
export function problemDigest({ scenario, warnings }: Situation): Buffer {
  // Fields are left out by name, so that one which is added to the scenario is covered.
  const { now, previous, ...problem } = scenario;
  return digest([firstSlotOf(scenario).from, problem, warnings]);
}
