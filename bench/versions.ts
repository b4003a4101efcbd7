// Two versions of the plant that differ in ten places: how long it takes to list the changes, and to find their effects.
import { plantFiles, readProject } from '../conformance/data-folder';
import { VersionSolver } from '../src/engine/run/version-solver';
import { sequencesOf } from '../src/model/core/event-tree';
import { sorted, type Project } from '../src/model/core/project';
import { usedBy } from '../src/model/core/usage';
import { applyEdit } from '../src/model/edits/apply';
import { setConsequence } from '../src/model/edits/branches';
import { addElement, rename } from '../src/model/edits/elements';
import { setEventNumber } from '../src/model/edits/events';
import { addInput } from '../src/model/edits/fault-trees';
import { withModelOptions } from '../src/model/edits/run-options';
import { compareVersions } from '../src/model/versions/compare-versions';
import { explain, questionOf } from '../src/risk/effects';
import { report, seconds } from './measure';

const TOTAL = 'CORE-DAMAGE';

/** The items at some shares of the way through a list. */
function spread<T>(items: readonly T[], ...shares: number[]): T[] {
  return shares.map((share) => items[Math.floor(share * items.length)]);
}

/** Four probabilities, among them that of the event that most gates use, and six changes of other sorts. */
function updated(project: Project): Project {
  const events = sorted(project.events)
    .filter((each) => each.type === 'basic' && each.reliability.type === 'fixed' && each.reliability.probability)
    .toSorted((a, b) => usedBy(project, b.id).length - usedBy(project, a.id).length);
  const gates = sorted(project.gates).filter(({ type, inputs }) => type === 'or' && inputs.length > 1);
  const [widened, narrowed] = spread(gates, 1 / 3, 2 / 3);
  const [initiator] = spread(sorted(project.initiatingEvents), 0.5);
  const [sequence] = spread(sorted(project.eventTrees).flatMap(sequencesOf), 0.25);
  return applyEdit(project, (draft) => {
    for (const { id } of spread(events, 0, 0.25, 0.5, 0.75)) setEventNumber(draft, id, 1.234e-3);
    const reliability = { type: 'fixed', probability: 1e-3 } as const;
    addInput(draft, widened.id, { id: addElement(draft, 'events', { name: 'NEW-EVENT', reliability }) });
    draft.gates[narrowed.id].inputs.pop();
    draft.initiatingEvents[initiator.id].frequency = 1e-3;
    setConsequence(draft, sequence.branch.id, sorted(project.consequences)[0].id, false);
    rename(draft, spread(events, 0.1)[0].id, 'RENAMED-EVENT');
  }).project;
}

function timed<T>(title: string, work: () => T): T {
  const [started, cpu] = [performance.now(), process.cpuUsage()];
  const made = work();
  report(title, seconds((performance.now() - started) / 1000), `CPU ${seconds(process.cpuUsage(cpu).user / 1e6)}`);
  return made;
}

export function versions(): void {
  const { project } = withModelOptions(readProject(...plantFiles()), { consequence: TOTAL });
  // The copy shares no object with the old version, as if it had been read from another file.
  const changed = structuredClone(updated(project));
  const compared = timed('Comparing two versions of the plant', () => compareVersions(project, changed));
  const { values: solve } = new VersionSolver(compared.before, compared.after);
  const { effects } = timed(`The effects of their ${compared.changes.length} changes`, () =>
    explain(compared, questionOf(compared, TOTAL), solve),
  );
  const values = [...effects.values()].map(({ value }) => value);
  report(
    '  of which not 0, and not solved',
    ...[Boolean, Number.isNaN].map((test) => String(values.filter(test).length)),
  );
}
