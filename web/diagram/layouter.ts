import type { Graph } from '../protocol';
import type { Layout } from './layout';
import { skeletonOf, type Skeleton } from './skeleton';

const remembered = 8;

/** Graphviz on a thread of its own, which can be ended when it takes too long. */
export interface Thread {
  layOut(skeleton: Skeleton): Promise<Layout>;
  end(): void;
}

/** Runs the bundle of worker.ts. */
export function browserThread(script: string): Thread {
  const worker = new Worker(script);
  return {
    layOut: (skeleton) =>
      new Promise((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<Layout>) => resolve(data);
        worker.onerror = reject;
        worker.postMessage(skeleton);
      }),
    end: () => worker.terminate(),
  };
}

/** Lays graphs out one at a time. After a failure, the next one gets a fresh thread. */
export class Layouter {
  private thread: Thread | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  /** Most keystrokes leave the shape of the graph alone. */
  private readonly recent = new Map<string, Promise<Layout>>();

  constructor(
    private readonly newThread: () => Thread,
    private readonly patienceSeconds = 20,
  ) {}

  readonly layOut = (graph: Graph, vertical: boolean): Promise<Layout> => {
    const skeleton = skeletonOf(graph, vertical);
    const key = JSON.stringify(skeleton);
    const placed = this.recent.get(key) ?? this.queue.then(() => this.place(skeleton));
    this.queue = Promise.allSettled([this.queue, placed]).then(() => undefined);
    this.recent.delete(key);
    this.recent.set(key, placed);
    [...this.recent.keys()].slice(0, -remembered).forEach((old) => this.recent.delete(old));
    return placed;
  };

  private async place(skeleton: Skeleton): Promise<Layout> {
    this.thread ??= this.newThread();
    const signal = AbortSignal.timeout(this.patienceSeconds * 1000);
    const timeUp = new Promise<never>((_, reject) => signal.addEventListener('abort', reject));
    try {
      return await Promise.race([this.thread.layOut(skeleton), timeUp]);
    } catch (cause) {
      this.dispose();
      const message = signal.aborted ? `the diagram is too tangled to lay out in ${this.patienceSeconds} seconds` : 'Graphviz could not lay the diagram out';
      throw new Error(message, { cause });
    }
  }

  dispose(): void {
    this.thread?.end();
    this.thread = undefined;
  }
}
