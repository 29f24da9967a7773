// Colours and inlay hints. Both come from the server, so the page has no grammar to keep in step.
import { StateEffect, StateField, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { InlayHint, SemanticTokens } from 'vscode-languageserver-protocol';
import { element } from '../../../web/dom';
import type { Editor } from './editor';
import { offsetOf, rangeOf } from './positions';

const replace = StateEffect.define<DecorationSet>();

/** Until the server has answered for an edit, the old decorations move with the text. */
export const decorations = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

class Hint extends WidgetType {
  constructor(readonly label: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  /** The label is drawn by the style sheet, so that it is no part of the line's text. */
  toDOM(): HTMLElement {
    return element('span', { class: 'inlay', 'data-label': this.label });
  }
}

/** Each token is five numbers: lines and characters from the one before, length, type, and modifiers. */
function colours(doc: Text, data: number[], types: string[]): Range<Decoration>[] {
  const marks: Range<Decoration>[] = [];
  const at = { line: 0, character: 0 };
  for (let i = 0; i < data.length; i += 5) {
    const [lines = 0, characters = 0, length = 0, type = 0] = data.slice(i, i + 5);
    at.line += lines;
    at.character = lines === 0 ? at.character + characters : characters;
    const from = offsetOf(doc, at);
    marks.push(Decoration.mark({ class: `token-${types[type] ?? ''}` }).range(from, from + length));
  }
  return marks;
}

export async function decorate(editor: Editor): Promise<void> {
  const { view, revision } = editor;
  const { doc } = view.state;
  const range = rangeOf(doc, view.viewport);
  const answers = await Promise.all([
    editor.request<SemanticTokens | null>('textDocument/semanticTokens/range', { range }),
    editor.request<InlayHint[] | null>('textDocument/inlayHint', { range }),
  ]).catch(() => undefined);
  if (answers === undefined || !editor.isAt(revision)) {
    return; // an edit or a restart asks again
  }
  const [tokens, hints] = answers;
  const types = editor.client.serverCapabilities?.semanticTokensProvider?.legend.tokenTypes ?? [];
  const labels = (hints ?? []).map(({ label, position }) => {
    const widget = new Hint((label as string).trim());
    return Decoration.widget({ widget, side: 1 }).range(offsetOf(doc, position));
  });
  view.dispatch({ effects: replace.of(Decoration.set([...colours(doc, tokens?.data ?? [], types), ...labels], true)) });
}
