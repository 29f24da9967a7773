import { StyleModule } from 'style-mod';

/**
 * CodeMirror puts its styles into a style element, which the page's content security policy
 * forbids. This puts them into a constructed sheet instead, in a layer below the page's own rules.
 */
export function adoptEditorStyles(): void {
  const sheet = new CSSStyleSheet();
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  StyleModule.mount = (_root, modules) => {
    const rules = [modules].flat().map((module) => module.getRules());
    sheet.replaceSync(`@layer codemirror { ${rules.join('\n')} }`);
  };
}
