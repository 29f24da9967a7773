// What is written in the diagram, and how much room it takes. There is no font to
// measure outside the webview, so widths are estimates that err on the wide side.
import type { Arrow, State } from '../protocol';
import type { Point } from './curve';

export const nameSize = 15;
export const symbolSize = 14;
export const lineHeight = 17;

const smallestCircle = 24;
const largestCircle = 46;
/** The largest circle among ellipses. */
const mixedCircle = 28;

const maxName = 28;
const maxLine = 20;
const maxLines = 4;

function characters(text: string): string[] {
  return Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
}

function clip(text: string, most: number): string {
  if (text.length <= most) {
    return text;
  }
  const all = characters(text.slice(0, 16 * most));
  return all.length <= most ? all.join('') : `${all.slice(0, most - 1).join('')}…`;
}

function isWide(character: string): boolean {
  return /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}\uff01-\uff60]/u.test(character);
}

function width(text: string, ems: (character: string) => number): number {
  return Array.from(text.replace(/\p{M}/gu, '')).reduce((sum, character) => sum + (isWide(character) ? 1.2 : ems(character)), 0);
}

export function stateLabel({ name }: State): string {
  return clip(name, maxName);
}

/** The radii of the states: circles of one size, and ellipses where a name is too long for that. */
export function stateRadii(states: State[]): Point[] {
  const ems = (character: string) => (/[MWmw@%]/.test(character) ? 0.95 : /[\p{Lu}<>]/u.test(character) ? 0.72 : /[ijl'.,]/.test(character) ? 0.34 : 0.6);
  const needed = states.map((state) => Math.ceil((nameSize * width(stateLabel(state), ems)) / 2) + 11);
  const allFit = needed.every((rx) => rx <= largestCircle);
  const radius = Math.max(smallestCircle, ...needed.filter((rx) => rx <= (allFit ? largestCircle : mixedCircle)));
  return needed.map((rx) => (rx <= radius ? [radius, radius] : [rx + 4, radius]));
}

/** The lines of an arrow's label. */
export function arrowLabel({ symbols }: Arrow): string[] {
  const lines: string[] = [];
  for (const [i, symbol] of symbols.entries()) {
    const item = clip(symbol, maxName) + (i < symbols.length - 1 ? ',' : '');
    const last = lines.at(-1);
    if (last !== undefined && last.length + item.length < maxLine) {
      lines[lines.length - 1] = `${last} ${item}`;
    } else if (lines.length < maxLines) {
      lines.push(item);
    } else {
      return [...lines, `… ${symbols.length - i} more`];
    }
  }
  return lines;
}

export function labelSize(lines: string[]): Point {
  return [Math.ceil(symbolSize * Math.max(...lines.map((line) => width(line, () => 0.61)))), lineHeight * lines.length];
}
