import * as vscode from 'vscode';
import { sentence } from '../../web/text';

/**
 * Notifications turn [text](command:...) into a link, and messages quote users'
 * names. A word joiner, which is invisible, keeps those as text.
 */
export function plain(message: string): string {
  return message.replaceAll('](', ']\u2060(');
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(plain(message));
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(plain(message));
}

/** Shows the guesses that the server made in reading a file or an expression, if it made any. */
export function warnAbout(subject: string, warnings: string[]): void {
  if (warnings.length > 0) {
    warn(`${subject}: ${warnings.map(sentence).join(' ')}`);
  }
}
