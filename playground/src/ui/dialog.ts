import { element, iconButton, type Child } from '../../../web/dom';

/** Opens a modal dialog. The browser keeps the focus in it, and gives it back afterwards. */
export function showDialog(title: string, size: 'narrow' | 'wide', tools: Child[], ...content: Child[]): HTMLDialogElement {
  const head = element('div', { class: 'card-head' }, element('h2', {}, title), ...tools, iconButton('reject', 'Close', () => dialog.close()));
  const dialog = element('dialog', { class: size, 'aria-label': title }, head, ...content);
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
