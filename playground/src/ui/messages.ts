import { button, element, fill, iconButton } from '../../../web/dom';
import { problemOf } from '../../../web/outcome';
import { sentence } from '../../../web/text';
import { byId } from './byId';

export interface Action {
  label: string;
  run: () => unknown;
}

export function dismiss(): void {
  fill(byId('messages'));
}

/** Shows a message, in place of the one before, until it is dismissed or the user goes on: with a command or an edit. */
export function tell(message: string, action?: Action): void {
  const offer = action && button({ class: 'button small' }, () => perform(action), action.label);
  fill(byId('messages'), element('div', { class: 'message' }, element('p', {}, sentence(message)), offer, iconButton('reject', 'Dismiss', dismiss)));
}

/** Shows a message that typing does not take away. */
export function insist(message: string): void {
  tell(message);
  byId('messages').firstElementChild?.classList.add('lasting');
}

export function dismissAtEdit(): void {
  byId('messages').querySelector('.message:not(.lasting)')?.remove();
}

export function tellError(error: unknown): void {
  tell(problemOf(error).message);
}

/** Shows the guesses that the server made, if it made any. */
export function tellWarnings(warnings: string[]): void {
  if (warnings.length > 0) {
    tell(warnings.map(sentence).join(' '));
  }
}

/** Lets work go on by itself, and shows its failure. */
export function report(work: Promise<unknown>): void {
  work.catch(tellError);
}

export function perform({ run }: Pick<Action, 'run'>): void {
  dismiss();
  report(Promise.resolve().then(run));
}
