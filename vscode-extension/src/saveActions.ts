// The value of editor.codeActionsOnSave, in each of the forms that VS Code takes.

export type SaveActions = string[] | Record<string, boolean | string>;

const kind = 'source.minimize.dfa';

function entries(actions: SaveActions | undefined): [string, boolean | string][] {
  return Array.isArray(actions) ? actions.map((name) => [name, 'explicit']) : Object.entries(actions ?? {});
}

/** A kind stands for all that it is a prefix of, and the most specific entry wins. */
export function minimizes(actions: SaveActions | undefined): boolean {
  const applying = entries(actions).filter(([name]) => `${kind}.`.startsWith(`${name}.`));
  const [, value = 'never'] = applying.sort(([a], [b]) => b.length - a.length)[0] ?? [];
  return value !== false && value !== 'never';
}

/** Off is written out, as "never", so that it also overrides the user's own settings. */
export function withMinimize(actions: SaveActions | undefined, on: boolean): SaveActions {
  return { ...Object.fromEntries(entries(actions)), [kind]: on ? 'explicit' : 'never' };
}
