import { plantFiles, readProject } from '../conformance/data-folder';
import { analyse } from '../src/engine/run/analyse';
import { Workbench } from '../src/engine/run/workbench';
import { applyEdit } from '../src/model/edits/apply';
import { forkAll, setConsequence } from '../src/model/edits/branches';
import { addElement } from '../src/model/edits/elements';
import { addEventTree } from '../src/model/edits/event-trees';
import { addFaultTree, addGate, addInput } from '../src/model/edits/fault-trees';
import { addHeading, attachLogic } from '../src/model/edits/headings';
import { branchesBelow } from '../src/model/core/event-tree';
import { sorted, type Project } from '../src/model/core/project';
import type { Id } from '../src/model/kinds/types';
import { median, report, seconds } from './measure';
import { range } from './models';

const SYSTEMS = 3;
const ROUNDS = 5;

function newEvent(draft: Project, probability: number): { id: Id } {
  return { id: addElement(draft, 'events', { reliability: { type: 'fixed', probability } }) };
}

/** Level 1's buses, batteries and diesels, which the trains of level 2 can depend on too. */
function powerEvents(project: Project): Id[] {
  return sorted(project.events)
    .filter(({ type, name }) => type === 'basic' && /^(?:ACP-BAC-LP|DCP-BDC-LP|DCP-BAT-LP|EPS-DGN-F[SR])/.test(name))
    .map(({ id }) => id);
}

/** A containment tree of 8 sequences, over systems of two trains, that continues from every sequence of level 1. */
function withLevel2(level1: Project, shared: Id[]): { project: Project; train: Id } {
  const { project, made: train } = applyEdit(level1, (draft) => {
    draft.settings.cutoff = 1e-12;
    const damage = addElement(draft, 'consequences', { name: 'CORE-DAMAGE' });
    for (const { root } of Object.values(level1.eventTrees)) setConsequence(draft, root.id, damage, true);
    const tree = addEventTree(draft);
    Object.values(draft.initiatingEvents).find(({ eventTree }) => eventTree === tree)!.links = [
      { input: damage, mode: 'direct' },
    ];
    const trains = range(SYSTEMS).flatMap((system) => {
      const [top, both] = [addFaultTree(draft), addGate(draft, 'and')];
      addInput(draft, top, { id: both });
      addInput(draft, top, newEvent(draft, 1e-4));
      const heading = addHeading(draft, tree);
      attachLogic(draft, heading, top);
      forkAll(draft, heading);
      return [0, 1].map((side) => {
        const gate = addGate(draft, 'or');
        addInput(draft, both, { id: gate });
        for (const part of range(8)) addInput(draft, gate, newEvent(draft, 1e-3 * (1 + part + system)));
        for (const id of shared.filter((_, index) => index % 2 === side)) addInput(draft, gate, { id });
        return gate;
      });
    });
    const release = addElement(draft, 'consequences', { name: 'RELEASE' });
    const ends = branchesBelow(draft.eventTrees[tree].root).filter(({ fork }) => !fork);
    for (const { id } of ends.slice(1)) setConsequence(draft, id, release, true);
    return trains[0];
  });
  return { project, train };
}

export function linking(): void {
  const level1 = readProject(...plantFiles('TRANS', 'LOOPGR'));
  report('After an edit of the logic of level 2', 'again', 'direct', 'ratio');
  for (const shared of [powerEvents(level1), []]) {
    const { project: start, train } = withLevel2(level1, shared);
    for (const mode of ['cutsets', 'exact'] as const) {
      const workbench = new Workbench();
      let project = start;
      workbench.analyse(project, { linking: mode });
      const times = range(ROUNDS).map(() => {
        ({ project } = applyEdit(project, (draft) => addInput(draft, train, newEvent(draft, 2e-3))));
        // The worker is sent a copy, of which it has digested nothing yet.
        const again = workbench.analyse(structuredClone(project), { linking: mode });
        if (!again.storedInputs.every(({ reused }) => reused)) throw new Error('Level 1 was solved again.');
        return [again.seconds, analyse(structuredClone(project), { linking: 'direct' }).seconds];
      });
      const [again, direct] = [0, 1].map((column) => median(times.map((row) => row[column])));
      report(
        `${mode}, ${shared.length} events shared`,
        seconds(again),
        seconds(direct),
        (direct / again).toPrecision(3),
      );
    }
  }
}
