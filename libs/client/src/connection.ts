import type { ProblemDetails } from '#contracts';
import { FairleadError } from './fairlead-error.js';

export interface ClientOptions {
  /** Default `http://127.0.0.1:3000`. In a page that the daemon serves, pass an empty string. */
  url?: string;
  /** A function is asked before each request. */
  token?: string | (() => string | undefined);
  /** The `source` of the events that the client makes itself. Default `client`. */
  source?: string;
}

export interface RequestOptions {
  signal?: AbortSignal;
}

export interface Call extends RequestOptions {
  query?: Record<string, string | number | boolean | undefined>;
  /** Makes it a POST, of JSON unless it is a `FormData`. */
  body?: unknown;
  headers?: Record<string, string>;
}

async function refusalOf(response: Response): Promise<FairleadError> {
  const problem = (await response.json().catch(() => undefined)) as ProblemDetails | undefined;
  if (typeof problem?.detail === 'string')
    return new FairleadError(problem.detail, response.status, problem);
  return new FairleadError(
    `${response.url} answered ${response.status} ${response.statusText}`,
    response.status,
  );
}

/** Requests to one daemon, under `/api/v1`. */
export class Connection {
  readonly source: string;
  private readonly url: string;

  constructor(private readonly options: ClientOptions) {
    this.source = options.source ?? 'client';
    this.url = (options.url ?? 'http://127.0.0.1:3000').replace(/\/+$/, '');
  }

  async open(path: string, { query = {}, body, headers, signal }: Call): Promise<Response> {
    const token =
      typeof this.options.token === 'function' ? this.options.token() : this.options.token;
    // `fetch` would refuse it with a message that shows the token.
    if (token && !/^[!-~]+$/.test(token))
      throw new FairleadError('the token has spaces or other characters that no token has', 401);
    const given = Object.entries(query).flatMap(([name, value]): [string, string][] =>
      value === undefined ? [] : [[name, String(value)]],
    );
    const isJson = body !== undefined && !(body instanceof FormData);
    const response = await fetch(
      `${this.url}/api/v1${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`,
      {
        signal,
        headers: {
          ...headers,
          ...(token && { authorization: `Bearer ${token}` }),
          ...(isJson && { 'content-type': 'application/json' }),
        },
        ...(body !== undefined && { method: 'POST', body: isJson ? JSON.stringify(body) : body }),
      },
    ).catch((error: unknown) => this.fail(error, signal));
    if (!response.ok) throw await refusalOf(response);
    return response;
  }

  async json<Body>(path: string, call: Call): Promise<Body> {
    const response = await this.open(path, call);
    return (await response.json().catch((error: unknown) => this.fail(error, call.signal))) as Body;
  }

  private fail(error: unknown, signal: AbortSignal | undefined): never {
    signal?.throwIfAborted();
    const { message, cause } = error as Error & { cause?: { code?: string } };
    throw new FairleadError(
      `no answer from Fairlead at ${this.url || 'this address'} (${cause?.code ?? message})`,
      0,
      undefined,
      {
        cause: error,
      },
    );
  }
}
