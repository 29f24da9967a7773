import { element, fill } from '../../../web/dom';
import { attempt } from '../../../web/outcome';
import { sentence } from '../../../web/text';
import { showDialog } from './dialog';

const styleElements = /<style>([^]*?)<\/style>/g;
/** An escaped name holds no <, so this matches only inside a tag. */
const styleAttributes = /(<[^<>]* )style=/g;

/**
 * A document of the server's, in the page but under its own styles. The server has escaped every name in it.
 * The page's policy forbids styles in markup, so they are taken out of that and applied by script.
 */
function embed(html: string): HTMLElement {
  const rules = [...html.matchAll(styleElements)].map(([, css]) => css).join('\n');
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules.replace(/:root|\bbody\b/g, ':host').replace(/\bmain\b/g, 'article'));
  const markup = html.replace(styleElements, '').replace(styleAttributes, '$1data-style=');
  const parsed = new DOMParser().parseFromString(markup, 'text/html');
  const article = element('article', {}, ...(parsed.querySelector('main')?.children ?? []));
  for (const styled of article.querySelectorAll<HTMLElement | SVGElement>('[data-style]')) {
    styled.style.cssText = styled.dataset.style ?? '';
  }
  // The keyboard must be able to scroll a table that is wider than a phone.
  article.querySelectorAll('.scroll').forEach((box) => box.setAttribute('tabindex', '0'));

  const node = element('div', { class: 'document' });
  const shadow = node.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(article);
  return node;
}

/** A large dialog that shows the server's HTML pages, one below the other. */
export class Reader {
  readonly node = element('div', { class: 'reader', tabindex: '0', role: 'document' });

  constructor(title: string, pages: string[], tools: HTMLElement[] = []) {
    fill(this.node, ...pages.map(embed));
    showDialog(title, 'wide', tools, this.node);
    this.node.focus();
  }

  /** Shows other pages, or else why there are none. */
  async replace(pages: Promise<string[]>): Promise<void> {
    const outcome = await attempt(pages);
    if ('value' in outcome) {
      fill(this.node, ...outcome.value.map(embed));
    } else {
      fill(this.node, element('p', { class: 'refusal' }, sentence(outcome.problem.message)));
    }
  }
}
