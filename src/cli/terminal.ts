import type { Command } from 'commander';
import type { Writable } from 'node:stream';
import { showPosition } from '../formats/files/file-error';
import type { ReadModel } from '../formats/read-model';
import type { Diagnostic } from '../model/checks/diagnostic';

export interface Terminal {
  out: Writable;
  err: Writable & { isTTY?: boolean };
}

const CHUNK = 1 << 16;

/** Joins small pieces of text, since each write has a cost of its own. */
export function* inChunks(pieces: Iterable<string>): Generator<string, void> {
  let chunk = '';
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** Ends once the stream has taken the text and all before it. Gives the error if it could not. */
export function written(stream: Writable, text: string): Promise<Error | null | undefined> {
  return new Promise((resolve) => stream.write(text, resolve));
}

/**
 * Waits for a slow reader, so that a long listing never piles up in memory. It stops at the first failure, which the
 * stream reports to its own listeners.
 */
export async function writeAll(stream: Writable, pieces: Iterable<string>): Promise<void> {
  for (const chunk of inChunks(pieces)) if (await written(stream, chunk)) return;
}

/** A name from a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replaceAll(/[^\P{Cc}\n]/gu, '\uFFFD');
}

export function showDiagnostic(model: ReadModel, { severity, code, message, place }: Diagnostic): string {
  const position = place === undefined ? undefined : model.positionOf(place);
  return printable(`${severity}: ${position ? `${showPosition(position)}: ` : ''}${message} [${code}]\n`);
}

/** Adds a subcommand, which reports its exit status to `exit`. */
export type AddCommand = (program: Command, terminal: Terminal, exit: (status: number) => void) => void;

/** One line that the next overwrites, where a person is watching. */
export function showStatus({ err }: Terminal, text: string): void {
  if (err.isTTY) err.write(`\r\u001B[K${printable(text)}`);
}
