import { afterEach, expect, test, vi } from 'vitest';
import { FairleadError } from './fairlead-error.js';
import { followChanges } from './follow-changes.js';

const frame = (version, rest = {}) =>
  `id: ${version}\r\nevent: plan.changed\r\ndata: ${JSON.stringify({ data: { version, changes: ['부산'], truncated: false, ...rest } })}\r\n\r\n`;

/** A response that comes one byte at a time, and then ends or falls silent. */
function responseOf(text, { ends = true } = {}) {
  const start = (controller) => {
    for (const byte of new TextEncoder().encode(text)) controller.enqueue(Uint8Array.of(byte));
    if (ends) controller.close();
  };
  return new Response(new ReadableStream({ start }));
}

/** Follows a daemon that gives these answers in turn, up to version `last`. */
async function follow(answers, last, options = {}) {
  const seen = { messages: [], resumedAfter: [], connected: [] };
  const source = {
    latest: async () => 4,
    version: async (version) => ({ version, changes: ['stored'] }),
    async open(after) {
      seen.resumedAfter.push(after);
      const answer = answers.shift();
      if (answer instanceof Error) throw answer;
      return answer;
    },
  };
  for await (const { version, changes } of followChanges(source, {
    ...options,
    onConnection: (connected) => seen.connected.push(connected),
  })) {
    seen.messages.push(`${version} ${changes}`);
    if (version === last) break;
  }
  return seen;
}

afterEach(() => vi.useRealTimers());

test('drops repeats, and fills in gaps and truncated messages', async () => {
  const text = `: hello\n\n${frame(1)}${frame(1)}event: other\ndata: x\n\n${frame(3)}${frame(2)}${frame(4, { changes: [], truncated: true })}`;
  expect((await follow([responseOf(text)], 4, { after: 0 })).messages).toEqual([
    '1 부산',
    '2 stored',
    '3 부산',
    '4 stored',
  ]);
});

test('resumes after the last whole message, and tells once that the connection is lost', async () => {
  const answers = [
    responseOf(frame(5) + frame(6).slice(0, -9)),
    new FairleadError('away', 0),
    new FairleadError('busy', 503),
    responseOf(frame(6)),
  ];
  expect(await follow(answers, 6)).toEqual({
    messages: ['5 부산', '6 부산'],
    resumedAfter: [4, 5, 5, 5],
    connected: [true, false, true],
  });
});

test('takes a silent stream for a lost one', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const following = follow([responseOf('', { ends: false }), responseOf(frame(5))], 5);
  await vi.advanceTimersByTimeAsync(46_000);
  expect((await following).connected).toEqual([true, false, true]);
});

test('throws a refusal that will not pass', async () => {
  await expect(follow([new FairleadError('revoked', 401)], 5)).rejects.toMatchObject({
    status: 401,
  });
});
