import { shape, type Shape } from './diagram/shape';

export type Child = Node | string | false | undefined;

/** Makes an HTML element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  fill(node, ...children);
  return node;
}

export function fill(node: Element, ...children: Child[]): void {
  node.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function button(attributes: Record<string, string>, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const node = element('button', { type: 'button', ...attributes }, ...children);
  node.addEventListener('click', onClick);
  return node;
}

export function draw(from: Shape): SVGElement {
  const node = document.createElementNS('http://www.w3.org/2000/svg', from.tag);
  redraw(node, from);
  return node;
}

/** Changes a node in place to match a shape, so that the browser can animate the difference. */
export function redraw(node: Element, { attributes, content }: Shape): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== String(value)) {
      node.setAttribute(name, String(value));
    }
  }
  if (typeof content === 'string') {
    node.textContent = content;
    return;
  }
  content.forEach((child, i) => {
    const old = node.children.item(i);
    if (old?.tagName === child.tag && old.getAttribute('class') === (child.attributes.class ?? null)) {
      redraw(old, child);
    } else if (old) {
      old.replaceWith(draw(child));
    } else {
      node.append(draw(child));
    }
  });
  [...node.children].slice(content.length).forEach((surplus) => surplus.remove());
}

const icons = {
  first: 'M4 3v10M12 3 7 8l5 5',
  back: 'M10.5 3 5.5 8l5 5',
  forward: 'M5.5 3l5 5-5 5',
  last: 'M12 3v10M4 3l5 5-5 5',
  play: 'M5 3l8 5-8 5Z',
  pause: 'M5.5 3v10M10.5 3v10',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  turn: 'M2.5 8.5h7v5h-7ZM6 3.5h3.5a3.5 3.5 0 0 1 3.5 3.5v2.5M11 7.8l2 2 2-2',
  tidy: 'M2 13.5l7.5-7.5M11.5 1.5v3M10 3h3M13.5 7v2.4M12.3 8.2h2.4M6 1.8v2.4M4.8 3h2.4',
  pointer: 'M4 2v10.5l3-2.7 1.8 4 1.7-.8-1.8-3.9h3.8Z',
  state: 'M2.5 8a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0M8 5.8v4.4M5.8 8h4.4',
  arrow: 'M2.5 13.5l10-10M7 3.5h5.5V9',
  erase: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9',
  undo: 'M5.5 3l-3 3 3 3M2.5 6h7.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3',
  accept: 'M3 8.5l3.5 3.5L13 4.5',
  reject: 'M4 4l8 8M12 4l-8 8',
  warning: 'M8 2 14.5 13.5h-13ZM8 6.5v3M8 11.5v.1',
};

export type Icon = keyof typeof icons;

export function icon(name: Icon): SVGElement {
  return draw(shape('svg', { class: 'icon', viewBox: '0 0 16 16', 'aria-hidden': 'true' }, [shape('path', { d: icons[name] })]));
}

export function iconButton(name: Icon, label: string, onClick: () => void): HTMLButtonElement {
  return button({ class: 'tool', title: label, 'aria-label': label }, onClick, icon(name));
}

/** Unlike `disabled`, this keeps the keyboard's focus on a button that has just run out. */
export function enable(node: HTMLElement, enabled: boolean): void {
  node.setAttribute('aria-disabled', String(!enabled));
}

/** Handles keys by name, a letter in either case, and leaves those with Ctrl, Alt or Cmd to the editor. */
export function onKeys(node: HTMLElement | SVGElement, handlers: Record<string, (event: KeyboardEvent) => void>, options?: AddEventListenerOptions): void {
  const byKey = new Map(Object.entries(handlers).map(([key, handler]) => [key.toLowerCase(), handler]));
  const listener = (event: KeyboardEvent) => {
    const handler = event.ctrlKey || event.metaKey || event.altKey || event.isComposing ? undefined : byKey.get(event.key.toLowerCase());
    if (handler) {
      event.preventDefault();
      event.stopPropagation();
      handler(event);
    }
  };
  (node as HTMLElement).addEventListener('keydown', listener, options);
}
