import type { LoggerService } from '@nestjs/common';
import { type Logger, pino } from 'pino';
import { type DaemonSettings, secretHider } from '../settings/index.js';

const REPEAT_MS = 10_000;

/** One JSON object a line, on stderr. */
export class Log {
  private readonly logger: Logger;
  private readonly lastFaults = new Map<string, { message: string; atMs: number }>();

  constructor(settings: DaemonSettings) {
    const formatters = { level: (level: string) => ({ level }) };
    const hooks = { streamWrite: secretHider(settings) };
    this.logger = pino(
      { level: settings.logLevel, timestamp: pino.stdTimeFunctions.isoTime, formatters, hooks },
      process.stderr,
    );
  }

  write(level: 'debug' | 'info' | 'warn' | 'error', message: string, fields: object = {}): void {
    this.logger[level](fields, '%s', message);
  }

  /**
   * For work that is tried again and again while a server is away: the same fault is written only
   * now and then.
   */
  fault(doing: string, error: unknown, fields: object = {}): void {
    const message = messageOf(error);
    const last = this.lastFaults.get(doing);
    if (last?.message === message && performance.now() - last.atMs < REPEAT_MS) return;
    this.lastFaults.set(doing, { message, atMs: performance.now() });
    // Not the error itself, since that of a query carries every parameter.
    this.write('error', `${doing} failed`, {
      ...fields,
      error: message,
      stack: (error as Error | undefined)?.stack,
    });
  }

  forNest(): LoggerService {
    const at = (level: 'debug' | 'warn' | 'error') => (message: unknown) =>
      this.write(level, messageOf(message));
    return { log: at('debug'), warn: at('warn'), error: at('error') };
  }
}

export function messageOf(error: unknown): string {
  const { message, code } = (error ?? {}) as { message?: string; code?: string };
  return message || code || String(error);
}
