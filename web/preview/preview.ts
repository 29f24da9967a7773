// The preview: a diagram, a word's run and the table of pairs, for VS Code and the playground alike.
// The program around it gives it a Host, puts its node in the page, and says when the text has changed:
//
//   const preview = new Preview(host);
//   parent.append(preview.node);
//   preview.follow({ uri, version });
import { coalesce } from '../coalesce';
import { button, element, fill, icon } from '../dom';
import { attempt, type Outcome } from '../outcome';
import type { Pair, Position, Problem, Status, Table } from '../protocol';
import { sentence } from '../text';
import { Diagram } from './diagram';
import { usualView, type Host, type Revision, type View } from './host';
import { legend } from './legend';
import { pictureOf, type Picture } from './picture';
import { Player } from './player';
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
  private readonly table = new PairTable((pair) => this.selectPair(pair));
  private readonly groups = element('ul', { class: 'legend', 'aria-label': 'Equivalent states' });
  private readonly notice = element('div', { class: 'notice', role: 'status', hidden: '' });
  private readonly stage = element('div', { class: 'stage' });
  private readonly switches = [false, true].map((minimal) => {
    const size = element('span', { class: 'size' });
    const node = button({ 'aria-pressed': String(!minimal) }, () => this.changeView({ minimal }), minimal ? 'Minimal' : 'As written', size);
    return { minimal, size, node };
  });

  private revision: Revision | undefined;
  private cursor: Position | undefined;
  /** The document and the view that the last answers were for. */
  private shown: { uri: string; view: View } | undefined;
  private hasPicture = false;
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
      this.changeView({ vertical: !this.view.vertical });
    });
    this.player = new Player(host, this.diagram, () => this.table.deselect());
    const viewSwitch = element('div', { class: 'switch', role: 'group', 'aria-label': 'Automaton to show' }, ...this.switches.map(({ node }) => node));
    this.stage.append(this.diagram.node, this.notice);
    this.node.append(element('div', { class: 'bar' }, viewSwitch, this.diagram.tools), this.stage, this.groups, this.player.node, this.table.node);
  }

  /** Turns to a text that the server has been sent, and runs a word in it if one is given. */
  follow(revision: Revision, word?: string): void {
    if (this.revision !== undefined && revision.uri !== this.revision.uri) {
      this.view = { ...this.view, vertical: false }; // it is turned again if that suits this document too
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
    this.stage.ariaBusy = 'true';
    const [status, picture, table] = await Promise.all([
      host.ask('dfa/status', {}).catch(() => undefined),
      attempt(pictureOf(host, view)),
      attempt(host.ask('dfa/table', {})),
    ]);
    if (revision.uri !== this.revision?.uri || view !== this.view) {
      return; // another refresh is due
    }
    this.stage.ariaBusy = 'false';
    this.show(revision.uri, view, { status, picture, table });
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

  private show(uri: string, view: View, answers: Answers): void {
    if (this.shown !== undefined && uri !== this.shown.uri) {
      this.clear();
      this.table.reset();
      this.turnedByHand = false;
      this.player.setWord('');
    }
    const switched = view.minimal !== this.shown?.view.minimal || view.vertical !== this.shown.view.vertical;
    this.shown = { uri, view };
    this.host.remember(uri, view);
    this.switches.forEach(({ node, minimal }) => (node.ariaPressed = String(minimal === view.minimal)));

    const { picture } = answers;
    const stale = 'problem' in picture && picture.problem.reason === 'errors' && this.hasPicture;
    this.node.classList.toggle('stale', stale);
    if (stale) {
      this.showNotice(picture.problem, 'Showing the last good picture.');
      return;
    }
    this.table.show(answers.table, 'value' in picture ? picture.value.graph : undefined); // which decides the diagram's room
    if ('value' in picture) {
      this.showPicture(picture.value, switched);
    } else {
      this.clear();
      this.showNotice(picture.problem, 'No diagram.');
    }
    this.stage.classList.toggle('empty', !this.hasPicture);
    this.showSizes(view, answers);
    this.player.refresh(view.minimal);
    if (view.minimal) {
      this.table.deselect();
    }
    this.playPair(this.table.selected);
  }

  private showPicture(picture: Picture, switched: boolean): void {
    const fresh = switched || !this.hasPicture;
    this.hasPicture = true;
    this.diagram.show(picture);
    if (switched) {
      this.diagram.fit();
    }
    if (fresh && !this.view.vertical && !this.turnedByHand && this.diagram.isTooWide()) {
      this.changeView({ vertical: true });
    }
    fill(this.groups, ...legend(picture.graph));
    this.showNotice(picture.graph.error, 'A check fails.');
  }

  private showSizes(view: View, { status, picture }: Answers): void {
    // An NFA's minimal size is known only once it is drawn.
    const minimalStates = view.minimal && 'value' in picture ? picture.value.graph.states.length : status?.minimalStates;
    for (const { minimal, size } of this.switches) {
      size.textContent = String((minimal ? minimalStates : status?.states) ?? '');
    }
  }

  private showNotice(problem: Problem | undefined, lead: string): void {
    this.notice.hidden = problem === undefined;
    if (problem) {
      const { message, range } = problem;
      const link = range && button({ class: 'link' }, () => this.host.reveal(range), `Go to line ${range.start.line + 1}`);
      fill(this.notice, icon('warning'), element('span', {}, element('strong', {}, lead), ' ', sentence(message)), link);
    }
  }

  private clear(): void {
    this.hasPicture = false;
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
