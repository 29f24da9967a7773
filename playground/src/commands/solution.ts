import { button, element } from '../../../web/dom';
import { problemOf } from '../../../web/outcome';
import { sentence } from '../../../web/text';
import type { App } from '../app';
import { showDialog } from '../ui/dialog';

/** A document of the server's, in the page but under its own styles. The server has escaped every name in it. */
function embed(html: string): HTMLElement {
  // The page's policy forbids style elements, so their rules go into a constructed sheet.
  const styles = /<style>([^]*?)<\/style>/g;
  const rules = [...html.matchAll(styles)].map(([, css]) => css).join('\n');
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules.replace(/:root|\bbody\b/g, ':host').replace(/\bmain\b/g, 'article'));
  const parsed = new DOMParser().parseFromString(html.replace(styles, ''), 'text/html');
  const article = element('article', {}, ...(parsed.querySelector('main')?.children ?? []));
  // The keyboard must be able to scroll a table that is wider than a phone.
  article.querySelectorAll('.scroll').forEach((box) => box.setAttribute('tabindex', '0'));
  article.querySelectorAll('th:empty').forEach((cell) => cell.setAttribute('role', 'cell')); // it heads nothing

  const node = element('div', { class: 'document' });
  const shadow = node.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(article);
  return node;
}

export function showDocuments(title: string, pages: string[], ...tools: HTMLElement[]): HTMLDialogElement {
  const reader = element('div', { class: 'reader', tabindex: '0', role: 'region', 'aria-label': `Text of the ${title.toLowerCase()}` }, ...pages.map(embed));
  const dialog = showDialog(title, 'wide', tools, reader);
  reader.focus();
  return dialog;
}

export async function showSolution({ editor }: App): Promise<void> {
  const solve = async (method?: 'table' | 'partition') => (await editor.ask('dfa/explain', { method, format: 'html' })).pages ?? [];
  const method = (label: string, name: 'table' | 'partition') =>
    button(
      { class: 'button small' },
      () => {
        const reader = dialog.querySelector('.reader');
        solve(name).then(
          (pages) => reader?.replaceChildren(...pages.map(embed)),
          (error: unknown) => reader?.replaceChildren(element('p', { class: 'refusal' }, sentence(problemOf(error).message))),
        );
      },
      label,
    );
  const dialog = showDocuments('Worked solution', await solve(), method('By table', 'table'), method('By partitions', 'partition'));
}
