import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, type InputFault } from '#contracts';
import type { Schedule, ScheduleRequest } from './read-schedule.js';

const HEAP_MB = 384;
const TIME_LIMIT_SECONDS = 60;

/** For a server: no file can stall its event loop or exhaust its memory. */
export async function readScheduleInWorker(request: ScheduleRequest): Promise<Schedule> {
  // A worker runs the compiled file, even where this one runs from its source.
  const script = join(
    dirname(createRequire(import.meta.url).resolve('#formats')),
    'schedule',
    'schedule.worker.js',
  );
  const worker = new Worker(script, {
    workerData: request,
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  const tooMuch = (limit: string) =>
    new InputError(
      `reading the file takes more than ${limit}, which is the limit. Keep only the part to be planned`,
    );
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Schedule>((resolve, reject) => {
      timer = setTimeout(
        () => reject(tooMuch(`${TIME_LIMIT_SECONDS} seconds`)),
        TIME_LIMIT_SECONDS * 1000,
      );
      worker.once(
        'message',
        ({ schedule, faults }: { schedule?: Schedule; faults: InputFault[] }) =>
          schedule ? resolve(schedule) : reject(new InputError(faults)),
      );
      worker.once('error', (error: NodeJS.ErrnoException) =>
        reject(
          error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooMuch(`${HEAP_MB} MB of memory`) : error,
        ),
      );
    });
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
