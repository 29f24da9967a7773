import { badge, groupClass, markName } from '../diagram/groups';
import { shape } from '../diagram/shape';
import { draw } from '../dom';

/** A group's badge, for use in a line of text. */
export function inlineBadge(group: number): SVGElement {
  const attributes = { class: `badge ${groupClass(group)}`, viewBox: '-10 -10 20 20', role: 'img', 'aria-label': markName(group) };
  return draw(shape('svg', attributes, badge(group)));
}
