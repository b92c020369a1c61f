import { InputError, parseEvent, type TerminalEvent, unwrapEvent } from '#contracts';

export type LogLine = { line: number } & (
  { event: TerminalEvent } | { event?: undefined; reason: string }
);

/**
 * JSON Lines. As in the daemon, a bad line does not stop those behind it. The first configuration
 * names the terminal.
 */
export function readEventLog(text: string): { terminalId: string; lines: LogLine[] } {
  const lines = text
    .split(/\r\n|\r|\n/)
    .flatMap((json, index) => (json.trim() ? [readLine(json.trim(), index + 1)] : []));
  for (const { event } of lines)
    if (event?.type === 'terminal.configured') return { terminalId: event.data.id, lines };
  const [bad] = lines.flatMap((each) =>
    each.event ? [] : [` The first bad line is ${each.line}: ${each.reason}`],
  );
  throw new InputError(
    `there is no valid terminal.configured event; a log has one event, as JSON, on each line.${bad ?? ''}`,
  );
}

function readLine(json: string, line: number): LogLine {
  try {
    return { line, event: parseEvent(unwrapEvent(JSON.parse(json))) };
  } catch (error) {
    if (error instanceof SyntaxError) return { line, reason: `it is not JSON (${error.message})` };
    if (error instanceof InputError) return { line, reason: error.message };
    throw error;
  }
}
