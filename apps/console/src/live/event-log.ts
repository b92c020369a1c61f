import type { TerminalClient } from '#client';
import type { EventRef, Page, StoredEvent } from '#contracts';
import { patience } from './failures.js';

/** Events are read in blocks, since those of neighbouring versions are wanted together. */
const BLOCK = 50;
/** A page that stays open for weeks must not grow without end. */
const MOST_KEPT = 2000;

/** The events that the page has read. What they say never changes, though their outcomes may. */
export class EventLog {
  private readonly bySequence = new Map<number, StoredEvent>();
  private readonly reading = new Map<number, Promise<unknown>>();

  constructor(private readonly api: TerminalClient) {}

  learn(page: Page<StoredEvent>): Page<StoredEvent> {
    if (this.bySequence.size > MOST_KEPT) this.bySequence.clear();
    for (const event of page.items) this.bySequence.set(event.sequence, event);
    return page;
  }

  with(source: string, id: string): StoredEvent | undefined {
    return [...this.bySequence.values()].find((each) => each.id === id && each.source === source);
  }

  async whole(ref: EventRef): Promise<EventRef | StoredEvent> {
    const after = Math.floor((ref.sequence - 1) / BLOCK) * BLOCK;
    // A read that is under way may have begun before this event came.
    await this.reading.get(after);
    if (!this.bySequence.has(ref.sequence)) await this.readBlock(after);
    return this.bySequence.get(ref.sequence) ?? ref;
  }

  private readBlock(after: number): Promise<unknown> {
    const reading =
      this.reading.get(after) ??
      this.api
        .events({ cursor: String(after), limit: BLOCK, ...patience() })
        .then((page) => this.learn(page))
        .finally(() => this.reading.delete(after));
    this.reading.set(after, reading);
    return reading;
  }
}
