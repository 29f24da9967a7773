// Minimizing by hand. Each move goes to the server with the progress so far, and the panel shows
// what comes back: it knows nothing of which states are equivalent.
import { button, element, enable, fill, icon, onKeys, type Icon } from '../../dom';
import { attempt } from '../../outcome';
import type { Judgement, Move, PracticeMethod, Problem } from '../../protocol';
import { sentence } from '../../text';
import type { Diagram } from '../diagram';
import { isSameRevision, type Host, type Revision } from '../host';
import { Staircase } from '../staircase';
import { Switch } from '../switch';
import { Blocks, putTogether } from './blocks';
import { paintMarks } from './marks';

/** What a student has done on one document by one method. */
interface Work {
  judgement?: Judgement;
  /** The classes being grouped, which the server sees only when they are checked. */
  draft?: string[][];
}

const verdictIcons: Record<NonNullable<Judgement['verdict']>, Icon> = { right: 'accept', early: 'accept', wrong: 'reject' };

export class Practice {
  readonly methods = new Switch<PracticeMethod>(
    'Method',
    [
      { value: 'table', content: ['Table filling'] },
      { value: 'partition', content: ['Partitions'] },
    ],
    (method) => {
      this.method = method;
      this.methods.press(method);
      this.send({});
    },
  );

  private readonly staircase = new Staircase((states) => this.mark(states));
  private readonly blocks = new Blocks(() => enable(this.partButton, this.blocks.chosen.length > 0));
  private readonly task = element('p', { class: 'task', role: 'status' });
  private readonly help = element('p', { class: 'caption' });
  private readonly answer = element('div', { class: 'judgement', role: 'status' });
  private readonly partButton = button({ class: 'action' }, () => this.part());
  private readonly finishButton = button({ class: 'action main' }, () => this.finish());
  private readonly hintButton = button({ class: 'action', title: 'Hint (H)' }, () => this.hint(), 'Hint');
  private readonly restartButton = button({ class: 'link' }, () => this.restart(), 'Start again');
  private readonly exerciseButton = button({ class: 'link' }, () => this.newExercise(), 'Another exercise');

  readonly node = element(
    'section',
    { class: 'practice', 'aria-label': 'Practice' },
    this.task,
    this.help,
    element(
      'div',
      { class: 'desk' },
      this.staircase.node,
      element(
        'div',
        { class: 'beside' },
        this.blocks.node,
        element('div', { class: 'actions' }, this.partButton, this.finishButton, this.hintButton),
        this.answer,
        element('div', { class: 'links' }, this.restartButton, this.exerciseButton),
      ),
    ),
  );

  private readonly works = new Map<string, Work>();
  private revision: Revision | undefined;
  private isRefused = false;
  private method: PracticeMethod = 'table';
  /** Moves wait for each other, since each needs the progress of the one before. */
  private queue = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly diagram: Diagram,
  ) {
    onKeys(this.node, { h: () => this.hint(), d: () => this.finish(), s: () => this.part(), g: () => this.part() });
  }

  /** Turns to a text. The last answer stays on show while the text is the same. */
  follow(revision: Revision): void {
    if (this.isRefused || !isSameRevision(revision, this.revision)) {
      this.revision = revision;
      this.send({});
    }
  }

  private get work(): Work {
    const key = `${this.method} ${this.revision?.uri ?? ''}`;
    const work = this.works.get(key) ?? {};
    this.works.set(key, work);
    return work;
  }

  private get phase(): Judgement['progress']['phase'] | undefined {
    return this.work.judgement?.progress.phase;
  }

  private mark(states: string[]): void {
    if (this.phase === 'rounds') {
      this.send({ action: 'mark', states });
    }
  }

  private hint(): void {
    if (this.phase !== 'done') {
      this.send({ action: 'hint' });
    }
  }

  /** Makes a block of the chosen states. */
  private part(): void {
    const { work } = this;
    if (this.method === 'partition' && this.phase === 'rounds') {
      this.send({ action: 'split', states: this.blocks.chosen });
    } else if (work.draft && work.judgement) {
      work.draft = putTogether(work.draft, this.blocks.chosen, work.judgement.states);
      this.show({ ...work.judgement, verdict: undefined, message: '', pair: undefined });
    }
  }

  private finish(): void {
    if (this.phase === 'rounds') {
      this.send({ action: 'endRound' });
    } else if (this.phase === 'grouping') {
      this.part(); // states that are chosen and not yet grouped were meant to be
      this.send({ action: 'group', blocks: this.work.draft });
    }
  }

  private restart(): void {
    this.work.judgement = undefined;
    this.send({});
  }

  private newExercise(): void {
    void attempt(this.host.newExercise()).then((outcome) => 'problem' in outcome && this.tell('wrong', sentence(outcome.problem.message)));
  }

  private send(move: Move): void {
    const { work, method } = this;
    this.queue = this.queue.then(async () => {
      if (work !== this.work) {
        return;
      }
      const outcome = await attempt(this.host.ask('dfa/practice', { ...move, method, progress: work.judgement?.progress }));
      if (work !== this.work) {
        return;
      }
      if ('value' in outcome) {
        this.keep(outcome.value);
      } else if (outcome.problem.reason !== 'bad-input') {
        // Bad input is a move that waited while its phase ended.
        this.refuse(outcome.problem);
      }
    });
  }

  private keep(judgement: Judgement): void {
    const { work } = this;
    work.judgement = judgement;
    work.draft = judgement.progress.phase === 'grouping' ? (work.draft ?? judgement.states.map((name) => [name])) : undefined;
    this.show(judgement);
  }

  private refuse({ message }: Problem): void {
    this.isRefused = true;
    this.node.classList.add('refused');
    this.task.textContent = sentence(`cannot practise on this: ${message}`);
    this.tell(undefined, '');
  }

  private show(judgement: Judgement): void {
    const { phase } = judgement.progress;
    const isTable = this.method === 'table';
    const blocks = this.work.draft ?? judgement.blocks;
    const hadFocus = this.node.contains(document.activeElement);
    this.isRefused = false;
    this.node.classList.remove('refused');
    this.task.textContent = judgement.task;
    this.help.textContent = helpFor(this.method, phase);
    this.tell(judgement.verdict, judgement.message);

    this.staircase.node.hidden = !isTable || judgement.states.length < 2;
    if (isTable) {
      paintMarks(this.staircase, judgement);
    }
    this.blocks.node.hidden = blocks === undefined;
    this.blocks.show(blocks ?? [], judgement);
    this.spotlight(judgement.pair ?? []);

    label(this.partButton, isTable ? 'Group them' : 'Split them off', isTable ? 'G' : 'S');
    label(this.finishButton, phase === 'grouping' ? 'Check the classes' : 'Done with this round', 'D');
    enable(this.partButton, this.blocks.chosen.length > 0);
    this.partButton.hidden = phase === 'done' || blocks === undefined;
    this.finishButton.hidden = phase === 'done';
    this.hintButton.hidden = phase === 'done';
    if (hadFocus && phase === 'done') {
      this.exerciseButton.focus(); // what had the focus is gone
    }
  }

  /** Lights up states in the diagram, with the arrows that the student has to follow from them. */
  private spotlight(states: string[]): void {
    const arrows = this.diagram.picture?.graph.arrows ?? [];
    if (!this.node.hidden) {
      this.diagram.setSpots(states.map((name) => ({ states: [name], arrows: arrows.filter(({ from }) => from === name), trail: [] })));
    }
  }

  private tell(verdict: Judgement['verdict'], message: string): void {
    this.node.dataset.verdict = verdict ?? 'none';
    fill(this.answer, message !== '' && element('p', {}, verdict && icon(verdictIcons[verdict]), message));
  }
}

function label(node: HTMLElement, text: string, key: string): void {
  node.textContent = text;
  node.title = `${text} (${key})`;
}

function helpFor(method: PracticeMethod, phase: Judgement['progress']['phase']): string {
  if (phase === 'done') {
    return 'Each box is one state of the minimal DFA.';
  }
  if (phase === 'grouping') {
    return 'Pick the states of one class, and group them. A state that you pick alone leaves its group.';
  }
  return method === 'table' ? 'Pick a cell to mark it. Final states have a star.' : 'Pick the states that leave a block, and split them off.';
}
