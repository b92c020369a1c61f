import {
  InputError,
  parseInput,
  type Scenario,
  type Terminal,
  terminalSchema,
  type Warning,
  withoutNulls,
} from '#contracts';
import {
  loadFormats,
  naming,
  readDataFile,
  readScenarioFile,
  type Schedule,
  type ScheduleRequest,
} from '#formats';
import { readScheduleInput, type ScheduleOptions } from './schedule-options.js';
import { refusalOf, showReading } from './schedule-report.js';

/**
 * `leftOut` names the rows of a schedule that are not in the scenario, though they should be
 * planned.
 */
export async function loadScenario(
  file: string,
  options: ScheduleOptions,
): Promise<{ scenario: Scenario; leftOut: Warning[] }> {
  if (options.terminal === undefined) {
    if (/\.(csv|tsv|xlsx?|ods|html?|edi)$/i.test(file))
      throw new InputError(
        `${file} is a schedule, so it needs --terminal FILE. \`fairlead init\` writes one`,
      );
    if (options.now !== undefined)
      throw new InputError(
        '--now is for a schedule with --terminal. A scenario file has its own `now`',
      );
    return { scenario: await readScenarioFile(file), leftOut: [] };
  }
  const formats = await loadFormats();
  const terminal = await readTerminalFile(options.terminal);
  const input = await readScheduleInput(file, options);
  const clock = new formats.LocalClock(input.mapping.timeZone ?? terminal.timeZone);
  const nowMs =
    options.now === undefined ? undefined : formats.parseMoment(options.now, '--now', clock);
  const schedule = await naming(file, () =>
    readScheduleSafely({ ...input, terminal, nowMs: nowMs ?? Date.now() }),
  );
  await showReading(file, schedule, console.error);
  if (!formats.isImportable(schedule.problems, options.skipBadRows))
    throw refusalOf(schedule.problems, 'planned');
  return formats.scenarioOfSchedule(schedule, terminal, nowMs);
}

/** Only a workbook can grow beyond its size as it is read, and so needs a thread with a cap. */
export async function readScheduleSafely(request: ScheduleRequest): Promise<Schedule> {
  const { mayGrowWhenRead, readInWorker, readSchedule } = await loadFormats();
  const mayGrow = [request.file, request.vessels].some((file) => file && mayGrowWhenRead(file));
  return mayGrow ? readInWorker('readSchedule', request) : readSchedule(request);
}

/** A scenario file will do too. */
export function readTerminalFile(path: string): Promise<Terminal> {
  return readDataFile(path, (data) =>
    parseInput(
      terminalSchema,
      withoutNulls((data as { terminal?: unknown } | null)?.terminal ?? data),
    ),
  );
}
