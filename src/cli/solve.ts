import type { Command } from 'commander';
import { analyse } from '../engine/analyse';
import type { Analysis } from '../engine/results';
import type { ReadModel } from '../formats/read-model';
import { isError } from '../model/diagnostic';
import { requestOf, type RequestOptions } from '../model/named-request';
import { wholeNumber } from './arguments';
import { folderStore } from './cache';
import { withRequestOptions } from './request';
import { showDiagnostic, showStatus, type Terminal } from './terminal';

export interface SolveOptions extends RequestOptions {
  cache?: string;
  workers?: number;
}

export function withSolveOptions(command: Command): Command {
  return withRequestOptions(command)
    .option('--cache <dir>', 'keep the stored results of links in this folder, between runs')
    .option(
      '--workers <n>',
      'threads to work in (default: one for each core, if the work is long)',
      wholeNumber(256, 1),
    );
}

/** Shows progress on the way. With any error in the model, it prints those and gives nothing. */
export async function solveModel(
  model: ReadModel,
  options: SolveOptions,
  terminal: Terminal,
  request = requestOf(model.project, options),
): Promise<Analysis | undefined> {
  const { project } = model;
  try {
    const analysis = analyse(project, request, {
      onProgress: ({ done, total, current }) => showStatus(terminal, `Solving ${current} (${done + 1} of ${total})`),
      store: options.cache === undefined ? undefined : folderStore(options.cache),
    });
    showStatus(terminal, '');
    const errors = analysis.diagnostics.filter(isError);
    for (const diagnostic of errors) terminal.err.write(showDiagnostic(model, diagnostic));
    if (errors.length > 0) return undefined;
    if (!request.sampling) return analysis;
    const { sampleInThreads } = await import('./sampling');
    return await sampleInThreads(project, analysis, options.workers, (done, total) =>
      showStatus(terminal, `Sampling (${done} of ${total})`),
    );
  } finally {
    showStatus(terminal, '');
  }
}
