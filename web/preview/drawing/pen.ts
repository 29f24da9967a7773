import type { Graph, Gesture, TextEdit } from '../../protocol';
import { isSameRevision, type Host, type Revision } from '../host';

/** How long the next gesture waits for the picture of an edit that may have changed nothing. */
const patienceMs = 3000;

/** The next free name in the manner of the others: a capital after capitals, and else q0, q1 and so on. */
export function freshName(names: string[]): string {
  const capital = Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ').find((letter) => !names.includes(letter));
  if (capital !== undefined && names.length > 0 && names.every((name) => /^[A-Z]$/.test(name))) {
    return capital;
  }
  let number = 0;
  while (names.includes(`q${number}`)) {
    number++;
  }
  return `q${number}`;
}

/** Turns gestures into edits of the text. Each waits until the one before is in the picture, so quick clicks all count. */
export class Pen {
  /** The revision on show. */
  revision: Revision | undefined;
  private graph: Graph | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private onNewRevision: (() => void) | undefined;

  constructor(private readonly host: Host) {}

  /** Takes the revision on show. It has no graph if its text has an error. */
  follow(revision: Revision, graph: Graph | undefined): void {
    const isNew = !isSameRevision(revision, this.revision);
    this.revision = revision;
    this.graph = graph;
    if (isNew) {
      this.onNewRevision?.();
    }
  }

  /** The gesture is made up at its turn, from the graph as it then is. */
  draw(gesture: (graph: Graph) => Gesture): Promise<void> {
    return this.write((graph) => this.host.ask('dfa/edit', gesture(graph)));
  }

  rename(state: string, newName: string): Promise<void> {
    return this.write(async ({ states }) => {
      const position = states.find(({ name }) => name === state)?.range?.start;
      if (position === undefined) {
        throw new Error(`there is no state ${state}`);
      }
      const { changes = {}, documentChanges } = await this.host.ask('textDocument/rename', { position, newName });
      return documentChanges?.flatMap(({ edits }) => edits) ?? Object.values(changes).flat();
    });
  }

  retrace(direction: 'undo' | 'redo'): Promise<void> {
    return this.inTurn(() => this.host.retrace(direction));
  }

  private write(editsFor: (graph: Graph) => Promise<TextEdit[]>): Promise<void> {
    return this.inTurn(async () => {
      const { revision, graph } = this;
      if (revision === undefined || graph === undefined) {
        throw new Error('the text has an error: mend it, or undo, to go on drawing');
      }
      const edits = await editsFor(graph);
      if (edits.length > 0) {
        const shown = new Promise<void>((resolve) => {
          this.onNewRevision = resolve;
          setTimeout(resolve, patienceMs);
        });
        await this.host.applyEdits(revision, edits);
        await shown;
      }
    });
  }

  private inTurn(task: () => Promise<void>): Promise<void> {
    const done = this.queue.then(task);
    this.queue = done.catch(() => undefined);
    return done;
  }
}
