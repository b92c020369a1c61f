import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '#contracts';
import { readSchedule } from './import/read-schedule.js';
import { readTideTable } from './tide/read-tide-table.js';

export const readers = { readSchedule, readTideTable };

const { reader, request } = workerData as { reader: keyof typeof readers; request: never };
try {
  parentPort!.postMessage({ result: await readers[reader](request) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort!.postMessage({ faults: error.faults });
}
