import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '#contracts';
import { readSchedule, type ScheduleRequest } from './read-schedule.js';

try {
  parentPort!.postMessage({ schedule: await readSchedule(workerData as ScheduleRequest) });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  parentPort!.postMessage({ faults: error.faults });
}
