// The preview: a diagram, a word's run and the table of pairs, for VS Code and the playground alike.
// In the diagram the user can also draw (drawing/), and in place of the table they can practise (practice/).
// The program around it gives it a Host, puts its node in the page, and says when the text has changed:
//
//   const preview = new Preview(host);
//   parent.append(preview.node);
//   preview.follow({ uri, version });
import { coalesce } from '../coalesce';
import type { Picture } from '../diagram/layout';
import { sketchOf } from '../diagram/sketch';
import { element, fill } from '../dom';
import { attempt, type Outcome } from '../outcome';
import type { Pair, Position, Status, Table } from '../protocol';
import { Bar, type Activity } from './bar';
import { Diagram } from './diagram';
import { Drawing } from './drawing/drawing';
import { Placer } from './drawing/placer';
import { usualView, type Host, type Revision, type View } from './host';
import { legend } from './legend';
import { pictureOf, unjudged } from './picture';
import { Player } from './player';
import { Practice } from './practice/practice';
import { Stage } from './stage';
import { PairTable } from './table';

/** What the server says of one revision, in one view. */
interface Answers {
  status: Status | undefined;
  picture: Outcome<Picture>;
  table: Outcome<Table>;
}

export class Preview {
  readonly node = element('div', { class: 'dfa-preview' });

  private readonly diagram: Diagram;
  private readonly player: Player;
  private readonly drawing: Drawing;
  private readonly practice: Practice;
  private readonly bar: Bar;
  private readonly stage: Stage;
  private readonly table = new PairTable((pair) => this.selectPair(pair));
  private readonly groups = element('ul', { class: 'legend', 'aria-label': 'Equivalent states' });

  private revision: Revision | undefined;
  private cursor: Position | undefined;
  /** The document and the view that the last answers were for. */
  private shown: { uri: string; view: View } | undefined;
  private activity: Activity = 'view';
  /** The views of other documents in which the user has placed states. */
  private readonly sketched = new Map<string, View | undefined>();
  /** Practice is not kept here: it is the document's mode in the server. */
  private wantsToDraw = false;
  private wantsFit = false;
  /** Whether the selected pair is yet to be played. */
  private pairIsNew = false;
  private turnedByHand = false;
  private pendingWord: string | undefined;

  constructor(
    private readonly host: Host,
    private view = usualView,
  ) {
    this.diagram = new Diagram(host, () => {
      this.turnedByHand = true;
      this.changeView({ vertical: !this.view.vertical, sketch: undefined });
    });
    this.player = new Player(host, this.diagram, () => this.table.deselect());
    const placer = new Placer(this.diagram, () => this.view, (sketch) => this.changeView({ sketch }));
    this.drawing = new Drawing(host, this.diagram, placer);
    this.practice = new Practice(host, this.diagram);
    this.stage = new Stage(host, () => void this.choose('draw'));
    this.bar = new Bar(
      { draw: this.drawing.toolbar, practice: this.practice.methods.node, zoom: this.diagram.tools },
      {
        choose: (activity) => void this.choose(activity),
        setMinimal: (minimal) => this.changeView({ minimal }),
        layOutAfresh: () => {
          this.wantsFit = true;
          this.changeView({ sketch: undefined });
        },
      },
    );
    this.stage.node.prepend(this.diagram.node, this.drawing.popup);
    this.node.append(this.bar.node, this.stage.node, this.drawing.status, this.groups, this.player.node, this.table.node, this.practice.node);
    this.showActivity('view');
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

  private async choose(activity: Activity): Promise<void> {
    const practises = activity === 'practice';
    if (practises !== (this.activity === 'practice')) {
      await attempt(this.host.setPractice(practises)); // if it fails, so does the refresh, which says why
    }
    this.wantsToDraw = activity === 'draw';
    this.changeView({ minimal: false });
  }

  private readonly refresh = coalesce(async () => {
    const { host, revision, view } = this;
    if (revision === undefined) {
      return;
    }
    this.stage.node.ariaBusy = 'true';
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
    this.stage.node.ariaBusy = 'false';
    this.show(revision, view, { status, picture, table });
    this.trackCursor();
    if (this.pendingWord !== undefined) {
      this.player.setWord(this.pendingWord);
      this.pendingWord = undefined;
    }
  });

  private readonly trackCursor = coalesce(async () => {
    const position = this.cursor;
    const subject = position && (await this.host.ask('dfa/subject', { position }).catch(() => undefined));
    this.diagram.setSubject(subject ?? {});
  });

  private show(revision: Revision, view: View, answers: Answers): void {
    const { uri } = revision;
    const { picture, status } = answers;
    const before = this.shown;
    const practises = status ? status.practice === true : this.activity === 'practice';
    const activity = practises ? 'practice' : this.wantsToDraw ? 'draw' : 'view';
    this.shown = { uri, view };
    if (before !== undefined && uri !== before.uri) {
      this.clear();
      this.drawing.stop();
      this.table.reset();
      this.turnedByHand = false;
      this.player.setWord('');
    }
    if (activity !== this.activity) {
      this.changeActivity(activity, picture);
    }
    this.wantsFit ||= view.minimal !== before?.view.minimal || view.vertical !== before.view.vertical;

    const stale = 'problem' in picture && picture.problem.reason === 'errors' && Boolean(this.diagram.picture?.graph.states.length);
    this.node.classList.toggle('stale', stale);
    if (stale) {
      this.stage.explain(picture.problem, true);
    } else {
      this.showAnswers(activity, answers);
    }
    if (activity === 'draw') {
      this.drawing.follow(revision, 'value' in picture ? picture.value.graph : undefined);
    } else if (activity === 'practice') {
      this.practice.follow(revision);
    }
    this.bar.showView(this.view);
    this.host.remember(uri, this.view);
  }

  private changeActivity(to: Activity, picture: Outcome<Picture>): void {
    const from = this.activity;
    this.showActivity(to);
    this.drawing.stop();
    this.table.deselect();
    this.wantsFit = true;
    if (from === 'practice' || to === 'practice') {
      this.wantsToDraw &&= to === 'draw';
      this.player.setWord('');
    }
    if (to === 'practice' && 'problem' in picture) {
      this.clear(); // the last good picture has the groups' colours
    }
  }

  private showActivity(activity: Activity): void {
    this.activity = activity;
    this.node.dataset.activity = activity;
    this.bar.showActivity(activity);
    this.diagram.viewport.steady = activity === 'draw';
    this.groups.hidden = activity !== 'view';
    this.table.node.hidden = activity !== 'view';
    this.drawing.status.hidden = activity !== 'draw';
    this.player.node.hidden = activity === 'practice';
    this.practice.node.hidden = activity !== 'practice';
  }

  private showAnswers(activity: Activity, { status, picture, table }: Answers): void {
    const { minimal } = this.view;
    const graph = 'value' in picture ? picture.value.graph : undefined;
    if (activity === 'view') {
      this.table.show(table, graph); // which decides the diagram's room
    }
    if ('value' in picture) {
      this.showPicture(activity, picture.value);
    } else {
      this.clear();
      this.stage.explain(picture.problem, false);
    }
    // An NFA's minimal size is known only once it is drawn.
    this.bar.showSizes(status?.states, minimal && graph ? graph.states.length : status?.minimalStates);
    this.player.refresh(minimal);
    if (minimal) {
      this.table.deselect();
    }
    this.playPair(this.table.selected);
  }

  private showPicture(activity: Activity, picture: Picture): void {
    const { graph } = picture;
    const { minimal, vertical, sketch } = this.view;
    const draws = activity === 'draw';
    const fresh = this.wantsFit || !this.diagram.picture?.graph.states.length;
    this.diagram.show(draws ? unjudged(picture) : picture);
    if (this.wantsFit) {
      this.diagram.viewport.fit();
      this.wantsFit = false;
    }
    if (!minimal && (draws || sketch)) {
      this.view = { ...this.view, sketch: sketchOf(picture, sketch) };
    } else if (fresh && !vertical && !sketch && !this.turnedByHand && this.diagram.isTooWide()) {
      this.changeView({ vertical: true });
    }
    fill(this.groups, ...legend(graph));
    this.stage.commentOn(graph, draws);
  }

  private clear(): void {
    this.diagram.clear();
    fill(this.groups);
  }

  private selectPair(pair: Pair): void {
    this.pairIsNew = true;
    if (this.view.minimal) {
      this.changeView({ minimal: false }); // the table is about the states as written
    } else {
      this.playPair(pair);
    }
  }

  private playPair(pair: Pair | undefined): void {
    if (pair) {
      this.player.runPair(pair.states, pair.witness ?? [], this.pairIsNew ? 'play' : 'stay');
    } else {
      this.player.leavePair();
    }
    this.pairIsNew = false;
  }
}
