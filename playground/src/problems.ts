import type { Diagnostic } from 'vscode-languageserver-protocol';
import { button, element, fill } from '../../web/dom';
import { hasFixes, offerFixes } from './editor/actions';
import type { Editor } from './editor/editor';
import { severityOf } from './editor/positions';
import { byId } from './ui/byId';
import { report } from './ui/messages';

/** More rows than this would slow each keystroke down, and nobody reads them. */
const maxRows = 50;

const severityNames = { error: 'Error', warning: 'Warning', info: 'Hint' };

/** The server lists what a conversion would guess at as related places. */
function guessesOf(diagnostic: Diagnostic): string[] {
  const { code, relatedInformation = [] } = diagnostic;
  return code === 'foreign-format' && hasFixes(diagnostic) ? relatedInformation.map(({ location, message }) => `line ${location.range.start.line + 1}: ${message}`) : [];
}

function row(editor: Editor, diagnostic: Diagnostic): HTMLElement {
  const severity = severityOf(diagnostic);
  const message = diagnostic.message as string;
  return element(
    'li',
    { class: severity },
    button(
      { class: 'problem' },
      () => editor.reveal(diagnostic.range),
      element('span', { class: 'severity' }, severityNames[severity]),
      ' ',
      element('span', { class: 'text' }, [message, ...guessesOf(diagnostic)].join('; ')),
      ' ',
      element('span', { class: 'place' }, `line ${diagnostic.range.start.line + 1}`),
    ),
    hasFixes(diagnostic) && button({ class: 'button small', 'aria-label': `Fix: ${message}` }, () => report(offerFixes(editor, diagnostic)), 'Fix…'),
  );
}

/** Lists the diagnostics, the gravest first. */
export function showProblems(editor: Editor, diagnostics: Diagnostic[]): void {
  const gravestFirst = diagnostics.toSorted((a, b) => (a.severity ?? 0) - (b.severity ?? 0));
  const rows = gravestFirst.slice(0, maxRows).map((diagnostic) => row(editor, diagnostic));
  const note = (text: string) => element('li', { class: 'note' }, text);
  byId('loading').hidden = true;
  fill(byId('problems'), ...rows, rows.length === 0 && note('No problems.'), diagnostics.length > maxRows && note(`And ${diagnostics.length - maxRows} more.`));
}
