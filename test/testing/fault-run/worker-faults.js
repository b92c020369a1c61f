// Preloaded into the daemon. A solver thread that finds an order in the folder carries it out in
// place of its next answer.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';

/** Only one thread can delete the file, so an order is carried out once. */
function takeOrder(name) {
  try {
    rmSync(join(process.env.WORKER_ORDERS, name));
    return true;
  } catch {
    return false;
  }
}

// Of the daemon's threads, only the solver's have data.
if (parentPort && workerData) {
  const postMessage = parentPort.postMessage.bind(parentPort);
  parentPort.postMessage = (...message) => {
    if (takeOrder('crash')) process.exit(1);
    if (takeOrder('hang')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    postMessage(...message);
  };
}
