// Between the protocol's terms and CodeMirror's. Both count UTF-16 code units.
import type { Text } from '@codemirror/state';
import type { Diagnostic } from 'vscode-languageserver-protocol';
import type { Position, Range } from '../../../web/protocol';

export function positionOf(doc: Text, offset: number): Position {
  const line = doc.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

/** A position from before an edit may lie outside the text, and is then brought into it. */
export function offsetOf(doc: Text, { line, character }: Position): number {
  const { from, to } = doc.line(Math.min(line + 1, doc.lines));
  return Math.min(from + character, to);
}

export function spanOf(doc: Text, { start, end }: Range): { from: number; to: number } {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function rangeOf(doc: Text, { from, to }: { from: number; to: number }): Range {
  return { start: positionOf(doc, from), end: positionOf(doc, to) };
}

export function severityOf({ severity }: Diagnostic): 'error' | 'warning' | 'info' {
  return severity === 1 ? 'error' : severity === 2 ? 'warning' : 'info';
}
