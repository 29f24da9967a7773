// The preview: a diagram, a word's run and the table of pairs, for VS Code and the playground alike.
// In the diagram the user can also draw (drawing/), and in place of the table they can practise (practice/).
// This file asks the server about the text; display.ts shows the answers.
// The program around it gives it a Host, puts its node in the page, and says when the text has changed:
//
//   const preview = new Preview(host);
//   parent.append(preview.node);
//   preview.follow({ uri, version });
import { coalesce } from '../coalesce';
import { attempt } from '../outcome';
import type { Position } from '../protocol';
import { Display } from './display';
import { usualView, type Host, type Revision, type View } from './host';
import { pictureOf } from './picture';

export class Preview {
  readonly node: HTMLElement;
  private readonly display: Display;

  private revision: Revision | undefined;
  private cursor: Position | undefined;
  /** The views of other documents in which the user has placed states. */
  private readonly sketched = new Map<string, View | undefined>();
  private pendingWord: string | undefined;

  constructor(
    private readonly host: Host,
    private view = usualView,
  ) {
    this.display = new Display(host, {
      view: () => this.view,
      changeView: (change) => this.changeView(change),
      keepSketch: (sketch) => (this.view = { ...this.view, sketch }),
    });
    this.node = this.display.node;
  }

  /** Turns to a text that the server has been sent, and runs a word in it if one is given. */
  follow(revision: Revision, word?: string): void {
    if (this.revision !== undefined && revision.uri !== this.revision.uri) {
      this.sketched.set(this.revision.uri, this.view.sketch && this.view);
      // It is turned again if that suits this document too.
      this.view = { vertical: false, ...this.sketched.get(revision.uri), minimal: this.view.minimal };
    }
    this.revision = revision;
    this.pendingWord = word ?? this.pendingWord;
    this.refresh();
  }

  /** Marks the state and the transition under the editor's cursor. */
  setCursor(position: Position | undefined): void {
    this.cursor = position;
    this.trackCursor();
  }

  private changeView(change: Partial<View>): void {
    this.view = { ...this.view, ...change };
    this.refresh();
  }

  private readonly refresh = coalesce(async () => {
    const { host, revision, view } = this;
    if (revision === undefined) {
      return;
    }
    this.display.showBusy();
    const [status, picture, table] = await Promise.all([
      host.ask('dfa/status', {}).catch(() => undefined),
      attempt(pictureOf(host, view)),
      attempt(host.ask('dfa/table', {})),
    ]);
    if (revision.uri !== this.revision?.uri || view !== this.view) {
      return; // another refresh is due
    }
    if (status?.practice && view.minimal) {
      this.changeView({ minimal: false }); // that would be the answer
      return;
    }
    this.display.show(revision, view, { status, picture, table });
    host.remember(revision.uri, this.view);
    this.trackCursor();
    if (this.pendingWord !== undefined) {
      this.display.player.setWord(this.pendingWord);
      this.pendingWord = undefined;
    }
  });

  private readonly trackCursor = coalesce(async () => {
    const position = this.cursor;
    const subject = position && (await this.host.ask('dfa/subject', { position }).catch(() => undefined));
    this.display.diagram.setSubject(subject ?? {});
  });
}
