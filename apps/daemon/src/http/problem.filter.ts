import { STATUS_CODES } from 'node:http';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Request, Response } from 'express';
import { InputError, type ProblemDetails } from '#contracts';
import { describeOutage } from '#store';
import type { Log } from '../runtime/log.js';

/** Answers every error as RFC 9457 problem details. */
@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const response = host.switchToHttp().getResponse<Response>();
    const problem = problemOf(error);
    if (problem.status >= 500 && !(error instanceof HttpException)) {
      const { method, path } = host.switchToHttp().getRequest<Request>();
      this.log.fault('answering a request', error, { method, path });
    }
    if (response.headersSent) return void response.destroy();
    if (problem.status === 429 || problem.status === 503) response.setHeader('Retry-After', '1');
    const body: ProblemDetails = {
      type: 'about:blank',
      title: STATUS_CODES[problem.status] ?? '',
      ...problem,
    };
    response.status(problem.status).type('application/problem+json').send(JSON.stringify(body));
  }
}

export function problemOf(error: unknown): Omit<ProblemDetails, 'type' | 'title'> {
  if (error instanceof InputError)
    return { status: 400, detail: error.message, errors: error.faults };
  if (error instanceof HttpException) return { status: error.getStatus(), detail: error.message };
  // Express's own errors, such as those of the body parser.
  const {
    status = 500,
    message = '',
    limit,
  } = error as { status?: number; message?: string; limit?: number };
  if (status === 413)
    return {
      status,
      detail: `The body is over the limit of ${limit} bytes. Send the events in smaller batches.`,
    };
  if (status >= 400 && status < 500) return { status, detail: message };
  const outage = describeOutage(error);
  if (outage)
    return { status: 503, detail: `${outage} Send the request again: a repeat does no harm.` };
  return { status: 500, detail: 'Something went wrong in the daemon. Its log has the details.' };
}
