import { button, element, icon, onKeys } from '../../../web/dom';
import { byId } from './byId';
import { perform, type Action } from './messages';

export interface Item extends Action {
  /** A second line, or the item's key. */
  detail?: string;
  key?: string;
}

const gap = 6;

/** Opens a menu below a place. Escape, Tab or a click elsewhere closes it, and the focus goes back to where it was. */
export function showMenu(label: string, items: Item[], below: { left: number; bottom: number }): HTMLElement {
  const opener = document.activeElement as HTMLElement | null;
  const menu = element('div', { class: 'menu', role: 'menu', popover: 'auto', 'aria-label': label });
  const close = () => {
    menu.hidePopover();
    opener?.focus({ preventScroll: true });
  };
  const nodes = items.map((item) =>
    button(
      { role: 'menuitem' },
      () => {
        close();
        perform(item);
      },
      element('span', {}, item.label),
      item.key !== undefined && element('kbd', {}, item.key),
      item.detail !== undefined && element('small', {}, item.detail),
    ),
  );
  const move = (by: number) => () => nodes.at((nodes.findIndex((node) => node === document.activeElement) + by) % nodes.length)?.focus();
  onKeys(menu, { ArrowDown: move(1), ArrowUp: move(-1), Home: () => nodes[0]?.focus(), End: () => nodes.at(-1)?.focus(), Escape: close, Tab: close });
  menu.addEventListener('toggle', () => {
    if (!menu.matches(':popover-open')) {
      menu.remove();
    }
  });
  menu.append(...nodes);
  byId('menus').append(menu);
  menu.showPopover();
  const { clientWidth, clientHeight } = document.documentElement;
  menu.style.left = `${Math.max(gap, Math.min(below.left, clientWidth - menu.offsetWidth - gap))}px`;
  menu.style.top = `${Math.max(gap, Math.min(below.bottom + gap, clientHeight - menu.offsetHeight - gap))}px`;
  nodes[0]?.focus();
  return menu;
}

export function menuButton(label: string, items: Item[]): HTMLButtonElement {
  let menu: HTMLElement | undefined;
  // A click on the button closes its open menu before the click itself arrives.
  let wasOpen = false;
  const toggle = () => {
    if (!wasOpen) {
      menu = showMenu(label, items, node.getBoundingClientRect());
      node.ariaExpanded = 'true';
      menu.addEventListener('toggle', () => (node.ariaExpanded = String(menu?.matches(':popover-open'))));
    }
    wasOpen = false;
  };
  const node = button({ class: 'menu-button', 'aria-haspopup': 'menu', 'aria-expanded': 'false' }, toggle, label, icon('forward'));
  node.addEventListener('pointerdown', () => (wasOpen = menu?.matches(':popover-open') ?? false));
  onKeys(node, { ArrowDown: toggle });
  return node;
}
