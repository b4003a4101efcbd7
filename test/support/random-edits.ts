import * as branches from '../../src/model/edits/branches';
import { copySubtree } from '../../src/model/edits/copies';
import * as elements from '../../src/model/edits/elements';
import { setEventNumber, setEventType, setReliabilityType } from '../../src/model/edits/events';
import { deleteElement } from '../../src/model/edits/delete';
import * as eventTrees from '../../src/model/edits/event-trees';
import * as faultTrees from '../../src/model/edits/fault-trees';
import * as fractions from '../../src/model/edits/fractions';
import * as headings from '../../src/model/edits/headings';
import { assign, branchDraft } from '../../src/model/edits/apply';
import { placesOf } from '../../src/model/core/event-tree';
import { GATE_NAMES } from '../../src/model/core/gates';
import { ModelError } from '../../src/model/base/model-error';

/** One of the edits that the editor makes, on anything in `project`. It may be refused. `only` limits the kinds. */
export function randomEdit(project, { int, pick, chance }, only?: RegExp) {
  const any = (items) => {
    const list = Array.isArray(items) ? items : Object.values(items);
    if (list.length === 0) throw new ModelError('There is nothing to edit.');
    return pick(list);
  };
  const trees = Object.values(project.eventTrees);
  const gate = () => any(project.gates).id;
  const event = () => any(project.events).id;
  const logic = () => any({ ...project.gates, ...project.events }).id;
  const gateType = () => pick(Object.keys(GATE_NAMES));
  const heading = () => any(trees.flatMap((tree) => tree.headings));
  const place = (wanted = Boolean) => any(trees.flatMap((tree) => [...placesOf(tree).values()]).filter(wanted));
  const forked = () => place(({ parent }) => parent).branch.id;
  const slot = ({ id, inputs } = any(project.gates)) => ({ gate: id, index: inputs.indexOf(any(inputs)) });
  const number = () =>
    chance(0.3) && Object.keys(project.parameters).length > 0
      ? `{${any(project.parameters).id}} / 2`
      : pick([0.05, 0.3, 0.45, 0, 1]);
  const withState = (act, { id, states } = heading()) => act(id, any(states).id);
  const size = trees.reduce((sum, tree) => sum + placesOf(tree).size, 0) + Object.keys(project.gates).length;
  const growing = {
    addEventTree: (draft) => trees.length < 4 && eventTrees.addEventTree(draft),
    duplicateEventTree: (draft) => trees.length < 4 && eventTrees.duplicateEventTree(draft, any(trees).id),
    addHeading: (draft, tree = any(trees)) => headings.addHeading(draft, tree.id, int(0, tree.headings.length)),
    addState: (draft) => headings.addState(draft, heading().id),
    forkAll: (draft) => branches.forkAll(draft, heading().id),
    fork: (draft, { branch, tree } = place()) => branches.forkBranch(draft, branch.id, any(tree.headings).id),
    completeFork: (draft) => branches.completeFork(draft, place(({ branch }) => branch.fork).branch.id),
    paste: (draft) => branches.pasteOnward(draft, place().branch.id, { project, place: place() }),
    setUnits: (draft) => headings.setUnits(draft, heading().id, [{ id: logic() }, { id: logic() }]),
    addFaultTree: (draft) => faultTrees.addInput(draft, faultTrees.addFaultTree(draft), { id: logic() }),
    addEvent: (draft) => faultTrees.addInput(draft, gate(), { id: elements.addElement(draft, 'events') }),
    addElement: (draft) =>
      elements.addElement(draft, pick(['parameters', 'consequences', 'measures', 'cases', 'boundarySets'])),
    insertAbove: (draft) => faultTrees.insertGateAbove(draft, slot(), gateType()),
    insertBelowTop: (draft) => faultTrees.insertGateBelowTop(draft, gate(), gateType()),
    copySubtree: (draft) => faultTrees.addInput(draft, gate(), { id: copySubtree(draft, logic()) }),
  };
  const others = {
    deleteHeading: (draft) => headings.deleteHeading(draft, heading().id),
    moveHeading: (draft) => headings.moveHeading(draft, heading().id, pick([-1, 1])),
    deleteState: (draft) => withState((id, state) => headings.deleteState(draft, id, state)),
    moveState: (draft) => withState((id, state) => headings.moveState(draft, id, state, pick([-1, 1]))),
    setStateFraction: (draft) => withState((id, state) => fractions.setStateFraction(draft, id, state, number())),
    setHeadingKind: (draft) => headings.setHeadingKind(draft, heading().id, pick(['logic', 'fractions', 'k-of-n'])),
    attachLogic: (draft) => headings.attachLogic(draft, heading().id, logic()),
    passThrough: (draft) => branches.passThrough(draft, forked()),
    deleteBranch: (draft) => branches.deleteBranch(draft, forked()),
    setBranchFraction: (draft) => fractions.setBranchFraction(draft, forked(), number()),
    overrideLogic: (draft) =>
      branches.overrideBranch(draft, forked(), chance(0.7) ? { logic: [{ id: logic() }] } : undefined),
    setConsequence: (draft) =>
      branches.setConsequence(draft, place().branch.id, any(project.consequences).id, chance(0.6)),
    setMeasure: (draft) =>
      branches.updateSequence(draft, place(({ branch }) => !branch.fork).branch.id, {
        measures: { [any(project.measures).id]: number() },
      }),
    setRule: (draft) =>
      (draft.consequences[any(project.consequences).id].rule = {
        measure: any(project.measures).id,
        comparison: '>',
        threshold: number(),
      }),
    setBranchConditions: (draft) =>
      assign(branchDraft(draft, place().branch.id).branch, {
        boundarySet: chance(0.7) ? any(project.boundarySets).id : undefined,
      }),
    setInitiatorConditions: (draft) =>
      assign(draft.initiatingEvents[any(project.initiatingEvents).id], {
        boundarySet: chance(0.7) ? any(project.boundarySets).id : undefined,
      }),
    setCaseConditions: (draft) =>
      assign(draft.cases[any(project.cases).id], {
        boundarySet: chance(0.7) ? any(project.boundarySets).id : undefined,
      }),
    setCaseParameter: (draft) =>
      (draft.cases[any(project.cases).id].parameters = { [any(project.parameters).id]: pick([0.2, 0.6]) }),
    setCaseSettings: (draft) =>
      (draft.cases[any(project.cases).id].settings = pick([
        {},
        { maxOrder: 1 },
        { success: 'logical' },
        { cutoff: 0.01 },
      ])),
    addCondition: (draft) =>
      draft.boundarySets[any(project.boundarySets).id].conditions.push({
        target: logic(),
        to: chance(0.3) ? event() : chance(0.5),
      }),
    setFrequency: (draft) => (draft.initiatingEvents[any(project.initiatingEvents).id].frequency = number()),
    setSettings: (draft) =>
      (draft.settings = pick([
        {},
        { success: 'logical' },
        { success: 'ignore' },
        { maxOrder: 2 },
        { boundaryCrossesLinks: false },
      ])),
    setParameter: (draft) => (draft.parameters[any(project.parameters).id].value = number()),
    setEventNumber: (draft) => setEventNumber(draft, event(), number()),
    setEventType: (draft) => setEventType(draft, event(), pick(['basic', 'undeveloped', 'house'])),
    setReliabilityType: (draft) =>
      setReliabilityType(draft, event(), pick(['fixed', 'mission', 'tested', 'repairable'])),
    setGateType: (draft) => faultTrees.setGateType(draft, gate(), gateType()),
    addInput: (draft) => faultTrees.addInput(draft, gate(), { id: logic() }),
    removeInput: (draft) => faultTrees.removeInput(draft, slot()),
    negateInput: (draft) => faultTrees.negateInput(draft, slot()),
    moveInput: (draft) => faultTrees.moveInput(draft, slot(), gate()),
    developEvent: (draft) => faultTrees.developEvent(draft, event()),
    ownPage: (draft) => faultTrees.moveToOwnPage(draft, gate()),
    rename: (draft) =>
      elements.rename(
        draft,
        chance(0.5)
          ? logic()
          : any({ ...project.eventTrees, ...project.initiatingEvents, ...project.consequences, h: heading() }).id,
        pick(['A', 'Pumpe ü', `N${int(1, 99)}`]),
      ),
    deleteElement: (draft) =>
      deleteElement(
        draft,
        any(
          project[
            pick([
              'events',
              'gates',
              'faultTrees',
              'eventTrees',
              'parameters',
              'consequences',
              'measures',
              'initiatingEvents',
              'boundarySets',
            ])
          ],
        ).id,
      ),
  };
  const [name, change] = pick(
    Object.entries({ ...(size < 150 && growing), ...others }).filter(([kind]) => only?.test(kind) ?? true),
  );
  return { name, change: (draft) => void change(draft) };
}
