import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import {
  ConflictException,
  HttpException,
  Injectable,
  ServiceUnavailableException,
} from '@nestjs/common';
import { filter, finalize, interval, merge, type Observable, share, Subject } from 'rxjs';
import { z } from 'zod';
import { LIMITS, parseInput } from '#contracts';
import { changesOf, findTerminal, findVersion, Session, Store } from '#store';
import { wholeNumber } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { planChangedMessage } from '../publishing/messages.js';
import { coalesce } from '../runtime/coalesce.js';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';

const POLL_MS = 1000;
const HEARTBEAT_MS = 10_000;

export const EVENT_STREAM = { 'text/event-stream': z.string() };

/** A browser that reconnects repeats its first URL, so the header is the later word. */
export const resumeAfter = (lastEventId: string | undefined, after: number | undefined) =>
  lastEventId ? parseInput(wholeNumber(0), lastEventId, ['Last-Event-ID']) : after;

/** What the streams of one terminal share, so that a new version is read once for all of them. */
interface Feed {
  latest: Observable<number | undefined>;
  lastFrame?: { version: number; text: Promise<string> };
}

/** Server-sent changes. They are read from the tables, so any replica can serve them, from any version, and none is truncated. */
@Injectable()
export class ChangeStreams {
  private readonly feeds = new Map<string, Feed>();
  private readonly responses = new Set<ServerResponse>();
  private stopped = false;

  constructor(
    private readonly store: Store,
    private readonly session: Session,
    private readonly plans: PlansService,
    private readonly log: Log,
    private readonly metrics: Metrics,
  ) {}

  /** Sends each version after `after`; by default, those that are still to come. */
  async open(
    terminalId: string,
    after: number | undefined,
    response: ServerResponse,
  ): Promise<void> {
    const { id, version } = await this.plans.terminal(terminalId);
    if (after !== undefined && after > version) {
      throw new ConflictException(
        `There is no version ${after} to resume from: the latest is ${version}. Read the plan again, and follow from that.`,
      );
    }
    if (this.stopped) throw new ServiceUnavailableException('The daemon is stopping.');
    if (this.responses.size >= LIMITS.streams)
      throw new HttpException(
        `This daemon has ${LIMITS.streams} streams open, which is its limit.`,
        429,
      );
    if (response.destroyed) return;

    response.writeHead(200, {
      'Content-Type': 'text/event-stream; charset=utf-8',
      'X-Accel-Buffering': 'no',
    });
    if (response.req.method === 'HEAD') return void response.end();
    response.write(`: following ${id}\nretry: 1000\n\n`);
    this.follow(id, after ?? version, version, response);
  }

  /** Clients resume on another replica. */
  stop(): void {
    this.stopped = true;
    for (const response of this.responses) response.end();
  }

  private follow(terminal: string, after: number, current: number, response: ServerResponse): void {
    const feed = this.feedOf(terminal);
    const closed = new AbortController();
    const news = new Subject<void>();
    let [sent, latest] = [after, current];
    const isOpen = () => !closed.signal.aborted && !response.writableEnded;
    const catchUp = async () => {
      while (sent < latest && isOpen()) {
        const frame = await this.frame(feed, terminal, ++sent);
        if (isOpen() && !response.write(frame))
          await once(response, 'drain', { signal: closed.signal });
      }
    };
    const sending = news.pipe(coalesce(catchUp)).subscribe({ error: () => response.destroy() });
    sending.add(
      feed.latest.subscribe((version = latest) => {
        latest = version;
        news.next();
      }),
    );
    sending.add(interval(HEARTBEAT_MS).subscribe(() => isOpen() && response.write(':\n\n')));
    this.metrics.streams.set(this.responses.add(response).size);
    response.once('close', () => {
      closed.abort();
      sending.unsubscribe();
      this.responses.delete(response);
      this.metrics.streams.set(this.responses.size);
    });
    news.next();
  }

  private feedOf(id: string): Feed {
    const known = this.feeds.get(id);
    if (known) return known;
    const notices = this.session.notices.pipe(
      filter(({ topic, terminal }) => topic === 'version' && terminal === id),
    );
    const readLatest = () =>
      findTerminal(this.store.manager, id).then(
        (row) => row?.version,
        (error: unknown) => void this.log.fault('following changes', error),
      );
    const latest = merge(notices, interval(POLL_MS)).pipe(
      coalesce(readLatest),
      finalize(() => this.feeds.delete(id)),
      share(),
    );
    return this.feeds.set(id, { latest }).get(id)!;
  }

  private frame(feed: Feed, terminal: string, version: number): Promise<string> {
    if (feed.lastFrame?.version === version) return feed.lastFrame.text;
    const text = this.readFrame(terminal, version);
    feed.lastFrame = { version, text };
    text.catch(() => (feed.lastFrame = undefined));
    return text;
  }

  private async readFrame(terminal: string, version: number): Promise<string> {
    const row = await findVersion(this.store.manager, terminal, version);
    const changes = (await changesOf(this.store.manager, terminal, version)).map(
      ({ change }) => change,
    );
    return `id: ${version}\nevent: plan.changed\ndata: ${JSON.stringify(planChangedMessage(row!, changes).body)}\n\n`;
  }
}
