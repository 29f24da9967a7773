import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Layout } from '../../../web/diagram/layout';
import type { Thread } from '../../../web/diagram/layouter';

/** Runs the bundle of layoutWorker.ts. */
export function nodeThread(script: string): Thread {
  const worker = new Worker(script);
  return {
    layOut: async (skeleton) => {
      worker.postMessage(skeleton);
      const [layout] = (await once(worker, 'message')) as [Layout];
      return layout;
    },
    end: () => void worker.on('error', () => undefined).terminate(),
  };
}
