import { Session as Inspector } from 'node:inspector';
import type { Worker } from 'node:worker_threads';

/**
 * Stops the JavaScript that a worker is running, and keeps the worker and its variables. A signal cannot do this:
 * it does not reach `await 0; for (;;) {}`. The inspector is used within the process, and opens no port.
 */
export function terminateExecution(worker: Worker): Promise<void> {
  const inspector = new Inspector();
  inspector.connect();
  return new Promise<void>((resolve) => {
    inspector.on('NodeWorker.attachedToWorker', ({ params }) => {
      if (params.workerInfo.title !== `[worker ${worker.threadId}]`) return;
      const message = JSON.stringify({ id: 1, method: 'Runtime.terminateExecution' });
      inspector.post('NodeWorker.sendMessageToWorker', { sessionId: params.sessionId, message });
    });
    inspector.on('NodeWorker.receivedMessageFromWorker', () => resolve());
    inspector.on('NodeWorker.detachedFromWorker', () => resolve());
    inspector.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  }).finally(() => setImmediate(() => inspector.disconnect()));
}
