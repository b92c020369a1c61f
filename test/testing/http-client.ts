import { until } from './until.js';

/** Plain HTTP to a daemon. Paths are under /api/v1/terminals, such as `/north/plan`. */
export function httpClient(url, headers = {}) {
  const request = async (path, body = undefined) => {
    const post = {
      method: 'POST',
      body: JSON.stringify(body),
      headers: { ...headers, 'content-type': 'application/json' },
    };
    const response = await fetch(
      `${url}/api/v1/terminals${path}`,
      body === undefined ? { headers } : post,
    );
    return { status: response.status, body: await response.json() };
  };
  const succeed = async (path, body = undefined) => {
    const answer = await request(path, body);
    if (answer.status >= 300)
      throw new Error(`${path} answered ${answer.status}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  };
  return {
    request,
    get: (path) => succeed(path),
    send: (terminal, events) => succeed(`/${terminal}/events`, events),
    /** Every item of a paged list. */
    async list(path) {
      const items = [];
      for (let cursor = ''; cursor !== null;) {
        const page = await succeed(
          `${path}${path.includes('?') ? '&' : '?'}limit=100${cursor && `&cursor=${encodeURIComponent(cursor)}`}`,
        );
        items.push(...page.items);
        cursor = page.next;
      }
      return items;
    },
    /**
     * The terminal's status, once it has stored at least `events` events and planned for all that
     * it has.
     */
    caughtUp: (terminal, events = 1) =>
      until(async () => {
        const status = await succeed(`/${terminal}`);
        return status.lastEvent >= events && status.plannedThrough === status.lastEvent && status;
      }, `${terminal} to plan through event ${events}`),
  };
}
