import type { EventOutcome, LoggedEvent, Solved } from '#planning';
import type { EffectiveEvent } from '#store';
import { type History, type Identity, keyOf } from '../replanning/news.js';

/** The past of a replayed terminal, which the daemon would have in its database. */
export class MemoryHistory implements History {
  private readonly events = new Map<string, LoggedEvent>();
  /** For each event in effect, the last event of the replan that first found it so. */
  private tookEffectAt = new Map<number, number>();
  private readonly versions: Solved[] = [];
  private readonly replans: { plannedThrough: number; version: number }[] = [];

  has(identity: Identity): boolean {
    return this.events.has(keyOf(identity));
  }

  addEvent(event: LoggedEvent): void {
    this.events.set(keyOf(event), event);
  }

  setOutcomes(outcomes: EventOutcome[], lastEvent: number): void {
    const applied = outcomes.filter(({ outcome }) => outcome === 'applied');
    this.tookEffectAt = new Map(
      applied.map(({ sequence }) => [sequence, this.tookEffectAt.get(sequence) ?? lastEvent]),
    );
  }

  addReplan(plannedThrough: number, made?: Solved): void {
    if (made) this.versions.push(made);
    this.replans.push({ plannedThrough, version: this.versions.length });
  }

  async eventsAfter(after: number): Promise<EffectiveEvent[]> {
    return [...this.events.values()].flatMap((logged) => {
      const { sequence, source, id, type } = logged;
      const tookEffectAt = this.tookEffectAt.get(sequence) ?? 0;
      return tookEffectAt > after
        ? { ref: { sequence, source, id, type }, tookEffectAt, logged }
        : [];
    });
  }

  async find(identities: Identity[]): Promise<LoggedEvent[]> {
    return identities.flatMap((identity) => this.events.get(keyOf(identity)) ?? []);
  }

  async version(version: number): Promise<Solved | undefined> {
    return this.versions[version - 1];
  }

  async planBefore(sequence: number) {
    const replan = this.replans.findLast(({ plannedThrough }) => plannedThrough < sequence);
    const solved = replan && this.versions[replan.version - 1];
    return solved && { solved, plannedThrough: replan.plannedThrough };
  }
}
