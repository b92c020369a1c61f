import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError, type InputFault } from '#contracts';
import type { readers } from './reader.worker.js';

type Readers = typeof readers;

const HEAP_MB = 384;
const TIME_LIMIT_SECONDS = 60;

/**
 * A few bytes of a workbook can stand for millions of cells. Here no file can stall the caller or
 * exhaust its memory.
 */
export async function readInWorker<Name extends keyof Readers>(
  reader: Name,
  request: Parameters<Readers[Name]>[0],
): Promise<Awaited<ReturnType<Readers[Name]>>> {
  // A worker runs the compiled file, even where this one runs from its source.
  const folder = dirname(createRequire(import.meta.url).resolve('#formats'));
  const worker = new Worker(join(folder, 'reader.worker.js'), {
    workerData: { reader, request },
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  const tooMuch = (limit: string) =>
    new InputError(
      `reading the file takes more than ${limit}, which is the limit. Keep only the part to be planned`,
    );
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise<never>((resolve, reject) => {
      const giveUp = () => reject(tooMuch(`${TIME_LIMIT_SECONDS} seconds`));
      timer = setTimeout(giveUp, TIME_LIMIT_SECONDS * 1000);
      worker.once('message', ({ result, faults }: { result: never; faults?: InputFault[] }) =>
        faults ? reject(new InputError(faults)) : resolve(result),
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
