import type { Command } from 'commander';
import { analyse, type Progress } from '../engine/analyse';
import type { Analysis } from '../engine/results';
import type { ReadModel } from '../formats/read-model';
import { isError } from '../model/diagnostic';
import { folderStore } from './cache';
import { requestOf, withRequestOptions, type RequestOptions } from './request';
import { printable, showDiagnostic, type Terminal } from './terminal';

export interface SolveOptions extends RequestOptions {
  cache?: string;
}

export function withSolveOptions(command: Command): Command {
  return withRequestOptions(command).option(
    '--cache <dir>',
    'keep the stored results of links in this folder, between runs',
  );
}

/** Shows progress on the way. With any error in the model, it prints those and gives nothing. */
export async function solveModel(
  model: ReadModel,
  options: SolveOptions,
  { err }: Terminal,
): Promise<Analysis | undefined> {
  const status = (text: string): void => {
    if (err.isTTY) err.write(`\r\u001B[K${printable(text)}`);
  };
  const analysis = analyse(model.project, requestOf(model.project, options), {
    onProgress: ({ done, total, current }: Progress) => status(`Solving ${current} (${done + 1} of ${total})`),
    store: options.cache === undefined ? undefined : folderStore(options.cache),
  });
  status('');
  const errors = analysis.diagnostics.filter(isError);
  for (const diagnostic of errors) err.write(showDiagnostic(model, diagnostic));
  return errors.length > 0 ? undefined : analysis;
}
