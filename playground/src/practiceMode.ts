import type { Editor } from './editor/editor';
import { byId } from './ui/byId';

const key = 'dfac-practised';

/** Keeps the server in practice mode for the text that is practised on, also after a restart, a reload, or Back. */
export class PracticeMode {
  private enabled = false;
  private practised: string | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly changed: () => void,
  ) {
    try {
      this.practised = sessionStorage.getItem(key) ?? undefined;
    } catch {
      // The browser gives the page no storage.
    }
  }

  /** Has a text open in practice mode, so that not even its first hints show. */
  expect(text: string | undefined): void {
    this.practised = text;
    try {
      if (text === undefined) {
        sessionStorage.removeItem(key);
      } else {
        sessionStorage.setItem(key, text);
      }
    } catch {
      // Then a reload ends the mode.
    }
  }

  async set(enabled: boolean): Promise<void> {
    this.expect(enabled ? this.editor.text : undefined);
    this.show(enabled);
    await this.editor.ask('dfa/practiceMode', { enabled });
    this.changed();
  }

  /** To be called before the server is sent a document. */
  opening(text: string): void {
    this.show(text === this.practised);
    this.remind();
  }

  edited(): void {
    if (this.enabled) {
      this.expect(this.editor.text);
    }
  }

  /** Tells a server that does not know the document yet. If that fails, there is another restart to come. */
  remind(): void {
    if (this.enabled) {
      this.editor.ask('dfa/practiceMode', { enabled: true }).catch(() => undefined);
    }
  }

  private show(enabled: boolean): void {
    this.enabled = enabled;
    byId('minimize').hidden = enabled;
  }
}
