// CodeMirror under a content security policy that allows no inline styles.
import { EditorView } from '@codemirror/view';
import { StyleModule } from 'style-mod';

/**
 * CodeMirror puts its styles into a style element. This puts them into a
 * constructed sheet instead, in a layer below the page's own rules.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules].flat().map((module) => module.getRules());
    sheet.replaceSync(`@layer codemirror { ${rules.join('\n')} }`);
  };
}

/** Left to type over a selection, Chromium would copy the old text's colour into a style attribute. */
export const typeOverSelection = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data, cancelable }, view) => {
    if (inputType !== 'insertText' || data === null || !cancelable || view.state.selection.main.empty) {
      return false;
    }
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});
