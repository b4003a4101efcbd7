// Exports the cutsets of a run, and asks first whether to shorten a very long list.
import { countListed, MAX_LISTED_CUTSETS } from '../../formats/results/write';
import { formatCount } from '../../model/base/format-number';
import { engine } from './engine';
import type { Project } from '../../model/core/project';
import type { Run } from '../state/results';
import { choose } from '../ui/overlay';
import { download, whileWriting } from './download';

const ASK_ABOVE = 1_000_000;
/** A shortened list has no more than this many cutsets of each result. */
const MAX_PER_RESULT = 10_000;
const CUTSETS_PER_MEGABYTE = 7000;

/** How many cutsets of each result to export. With very many it asks, and returns undefined for Cancel. */
export async function chooseCutsetLimit(rows: Run['rows']): Promise<number | undefined> {
  const count = countListed(rows, Infinity);
  if (count <= ASK_ABOVE) return Infinity;
  const perResult = Math.min(MAX_PER_RESULT, Math.floor(ASK_ABOVE / rows.length));
  const listable = count <= MAX_LISTED_CUTSETS;
  const size = listable
    ? `All of them make a file of roughly ${formatCount(Math.round(count / CUTSETS_PER_MEGABYTE))} MB.`
    : `One file can list ${formatCount(MAX_LISTED_CUTSETS)}.`;
  const chosen = await choose({
    title: `There are ${formatCount(count)} cutsets`,
    body: `${size} A cutoff or an order limit, in the project's settings, makes the list shorter.`,
    actions: [`Export the largest ${formatCount(perResult)} of each result`, ...(listable ? ['Export all'] : [])],
  });
  if (chosen === undefined) return undefined;
  return chosen === 0 ? perResult : Infinity;
}

/** Exports the results as JSON, with their cutsets. `run` must be current for `project`. */
export async function exportCutsets(run: Run, project: Project): Promise<void> {
  const limit = await chooseCutsetLimit(run.rows);
  if (limit === undefined) return;
  const file = await whileWriting(countListed(run.rows, limit), 'cutset', () =>
    engine.call((remote) => remote.export(run.id, project, limit)),
  );
  download(file, [project.name, run.caseName, 'cutsets'].filter(Boolean).join(' '), '.json');
}
