import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { InputError } from '#contracts';
import { problemOf } from '../http/index.js';
import { Log } from '../runtime/log.js';

// What Port Call 2.0.0 asks of every HTTP answer.

/** A proxy between the parties routes the answer by these. Sender and receiver change places. */
const ECHOED_HEADERS = {
  'Request-Sending-Party': 'Response-Receiving-Party',
  'Request-Receiving-Party': 'Response-Sending-Party',
};

export function portCallHeaders(request: Request, response: Response, next: NextFunction): void {
  response.set('API-Version', '2.0.0');
  for (const [asked, answered] of Object.entries(ECHOED_HEADERS)) {
    const party = request.get(asked);
    if (party !== undefined) response.set(answered, party);
  }
  next();
}

/** Gives every error as `feedbackElements`, beside the problem details that other routes give. */
@Catch()
export class FeedbackFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const { status, detail } = problemOf(error);
    if (status >= 500 && !(error instanceof HttpException))
      this.log.fault('answering a Port Call request', error);
    const faults = error instanceof InputError ? error.faults : [{ path: '', message: detail }];
    const feedbackElements = faults.map(({ path, message }) => ({
      severity: 'ERROR',
      message: path ? `${path}: ${message}` : message,
    }));
    const response = host.switchToHttp().getResponse<Response>();
    if (status === 429 || status === 503) response.set('Retry-After', '1');
    const problem = { type: 'about:blank', title: STATUS_CODES[status], status, detail };
    response.status(status).json({ feedbackElements, ...problem });
  }
}
