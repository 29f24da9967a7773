import type { Host, View } from '../../web/preview/host';
import type { Preview } from '../../web/preview/preview';
import type { Editor } from './editor/editor';
import type { PracticeMode } from './practiceMode';
import type { Session } from './session';

/** The parts of the page that a command may use. */
export interface App {
  editor: Editor;
  session: Session;
  host: Host;
  preview: Preview;
  practiceMode: PracticeMode;
  /** What the preview shows. */
  view: View;
}
