// Writes to standard output and standard error.
import type { Writable } from 'node:stream';
import { locatedMessage, type ReadModel } from '../formats/files/format';
import { inChunks } from '../formats/files/text';
import { describeLapse, reviewWarnings } from '../model/checks/acceptance';
import type { Diagnostic } from '../model/checks/diagnostic';

export interface Terminal {
  out: Writable;
  err: Writable & { isTTY?: boolean };
}

/** Writes the text, and resolves once the stream has taken it and all before it. A failure resolves to its error. */
export function written(stream: Writable, text: string): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.write(text, resolve));
}

/**
 * Writes the pieces, and waits for a slow reader so that a long listing never piles up in memory. It stops at the first
 * failure, which the stream reports to its own listeners.
 */
export async function writeAll(stream: Writable, pieces: Iterable<string>): Promise<void> {
  for (const chunk of inChunks(pieces)) if (await written(stream, chunk)) return;
}

/** Replaces control characters, so that a name from a file cannot steer the terminal. */
export function printable(text: string): string {
  // The class matches every control character but the line feed.
  return text.replaceAll(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function printDiagnostics(stream: Writable, model: ReadModel, diagnostics: readonly Diagnostic[]): void {
  for (const each of reviewWarnings(model.project, diagnostics).diagnostics) {
    stream.write(printable(`${each.severity}: ${locatedMessage(model, each)} [${each.code}]\n`));
    if (each.accepted) stream.write(printable(`  Accepted because: ${each.accepted.reason}\n`));
    // The analyst had accepted this warning, but in other words.
    if (each.lapsed) stream.write(printable(`  ${describeLapse(each.lapsed)}\n`));
  }
}

/** Shows progress, if standard error is a terminal. The escape code erases the line of the last status. */
export function showStatus({ err }: Terminal, text: string): void {
  if (err.isTTY) err.write(`\r\u001B[K${printable(text)}`);
}
