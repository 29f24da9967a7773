// The layout thread of Node.
import { parentPort } from 'node:worker_threads';
import { layOutWithGraphviz } from '../../../web/diagram/engine';
import type { Skeleton } from '../../../web/diagram/skeleton';

parentPort?.on('message', (skeleton: Skeleton) => {
  // A failure is left unhandled, so that it reaches the parent as an error.
  void layOutWithGraphviz(skeleton).then((layout) => parentPort?.postMessage(layout));
});
