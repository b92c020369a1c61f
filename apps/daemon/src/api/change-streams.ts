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
import { findTerminal, Session, Store } from '#store';
import { wholeNumber } from '../http/index.js';
import { PlansService } from '../plans/plans.service.js';
import { coalesce } from '../runtime/coalesce.js';
import { Log } from '../runtime/log.js';
import { Metrics } from '../runtime/metrics.js';
import type { Channel } from './channels.js';

const POLL_MS = 1000;
const HEARTBEAT_MS = 10_000;

export const EVENT_STREAM = { 'text/event-stream': z.string() };

/** A browser that reconnects repeats its first URL, so the header is the later word. */
export const resumeAfter = (lastEventId: string | undefined, after: number | undefined) =>
  lastEventId ? parseInput(wholeNumber(0), lastEventId, ['Last-Event-ID']) : after;

interface Frame {
  /** How far the reader has come with it. */
  number: number;
  /** Left out if there was no message up to there. */
  text?: string;
}

/** What the streams of one channel and terminal share, so that a message is read once for all. */
interface Feed {
  channel: Channel;
  terminal: string;
  latest: Observable<number | undefined>;
  lastRead?: { after: number; through: number; frame: Promise<Frame> };
}

/**
 * Server-sent changes. They are read from the tables, so any replica can serve them, from any
 * version, and none is truncated.
 */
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

  /** Sends each message after `after`; by default, those that are still to come. */
  async open(
    channel: Channel,
    terminalId: string,
    after: number | undefined,
    response: ServerResponse,
  ): Promise<void> {
    const terminal = await this.plans.terminal(terminalId);
    const latest = channel.latest(terminal);
    if (after !== undefined && after > latest) {
      throw new ConflictException(
        `There is no ${channel.numberedBy} ${after} to resume from: the latest is ${latest}. Read the plan again, and follow from that.`,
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
    response.write(`: following ${terminal.id}\nretry: 1000\n\n`);
    this.follow(this.feedOf(channel, terminal.id), after ?? latest, latest, response);
  }

  /** Clients resume on another replica. */
  stop(): void {
    this.stopped = true;
    for (const response of this.responses) response.end();
  }

  private follow(feed: Feed, after: number, current: number, response: ServerResponse): void {
    const closed = new AbortController();
    const news = new Subject<void>();
    let [sent, latest] = [after, current];
    const isOpen = () => !closed.signal.aborted && !response.writableEnded;
    const catchUp = async () => {
      while (sent < latest && isOpen()) {
        const { number, text } = await this.nextFrame(feed, sent, latest);
        sent = number;
        if (text && isOpen() && !response.write(text))
          await once(response, 'drain', { signal: closed.signal });
      }
    };
    const sending = news.pipe(coalesce(catchUp)).subscribe({ error: () => response.destroy() });
    sending.add(
      feed.latest.subscribe((number = latest) => {
        latest = number;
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

  private feedOf(channel: Channel, terminal: string): Feed {
    const key = `${channel.type} ${terminal}`;
    const known = this.feeds.get(key);
    if (known) return known;
    const notices = this.session.notices.pipe(
      filter((notice) => notice.topic === channel.topic && notice.terminal === terminal),
    );
    const readLatest = () =>
      findTerminal(this.store.manager, terminal).then(
        (row) => (row ? channel.latest(row) : undefined),
        (error: unknown) => void this.log.fault('following changes', error),
      );
    const latest = merge(notices, interval(POLL_MS)).pipe(
      coalesce(readLatest),
      finalize(() => this.feeds.delete(key)),
      share(),
    );
    return this.feeds.set(key, { channel, terminal, latest }).get(key)!;
  }

  private nextFrame(feed: Feed, after: number, through: number): Promise<Frame> {
    const { lastRead } = feed;
    if (lastRead?.after === after && lastRead.through === through) return lastRead.frame;
    const frame = this.readFrame(feed, after, through);
    feed.lastRead = { after, through, frame };
    frame.catch(() => (feed.lastRead = undefined));
    return frame;
  }

  private async readFrame(feed: Feed, after: number, through: number): Promise<Frame> {
    const { channel, terminal } = feed;
    const message = await channel.next(this.store.manager, terminal, after, through);
    if (!message) return { number: through };
    const { number, body } = message;
    const text = `id: ${number}\nevent: ${channel.type}\ndata: ${JSON.stringify(body)}\n\n`;
    return { number, text };
  }
}
