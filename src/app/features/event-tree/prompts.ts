// The prompts that edit an event tree in place.
import { conditionsAt, describeSequences, placesOf, type BranchPlace } from '../../../model/core/event-tree';
import { sorted, type Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import { amendBranch, setConsequence } from '../../../model/edits/branches';
import { addElement, cleanName } from '../../../model/edits/elements';
import { addFaultTree, addInput } from '../../../model/edits/fault-trees';
import { setBranchFraction, setStateFraction } from '../../../model/edits/fractions';
import { attachLogic, setHeadingKind, updateState } from '../../../model/edits/headings';
import type { Condition, Heading, Id, InitiatingEvent } from '../../../model/kinds/types';
import { readFraction, showExpression } from '../../../model/numbers/typed-numbers';
import { readFrequency } from '../../kit/fields/NumberField';
import { reveal } from '../../kit/navigation';
import { eventFromText, pickLogic } from '../../kit/pick-logic';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject, edit } from '../../state/document';
import { ask, matching, type Option } from '../../ui/overlay';
import { askForLogic } from './LogicField';

/** A branch's fraction or logic: that of its heading's state, unless the branch overrides it at its own fork. */
export function conditionOf({ heading, parent, state }: BranchPlace): Condition {
  return conditionsAt(heading!, parent!.branch.fork!).get(state!.id)!;
}

export function askForFrequency({ id, name, frequency, frequencyOf }: InitiatingEvent): void {
  ask({
    title: `Frequency of ${name}, per year`,
    initial: showExpression(currentProject(), frequency),
    hint: frequencyOf
      ? 'A number replaces the failure frequency of its gate.'
      : 'With none, results are conditional probabilities.',
    inPlace: true,
    submit: (text) => {
      const value = readFrequency(currentProject(), text) ?? undefined;
      edit('Change the frequency', (draft) =>
        assign(draft.initiatingEvents[id], {
          frequency: value,
          frequencyOf: value === undefined ? frequencyOf : undefined,
        }),
      );
    },
  });
}

/**
 * Asks for a branch's fraction. A fork that already has numbers of its own keeps the change to itself, and a heading's
 * only fork passes it to the heading. Otherwise the analyst chooses between the two.
 */
function askForFraction(place: BranchPlace): void {
  const { tree, branch, parent } = place;
  const [heading, state] = [place.heading!, place.state!];
  const initial = showExpression(currentProject(), conditionOf(place).fraction);
  const setter =
    (text: string, { everywhere }: { everywhere: boolean }) =>
    (): void => {
      if (text === initial) return;
      const fraction = readFraction(currentProject(), text);
      // Forks that have numbers of their own keep them.
      const spareOverridden = true;
      edit('Change the fraction', (draft) =>
        everywhere
          ? setStateFraction(draft, heading.id, state.id, fraction, spareOverridden)
          : setBranchFraction(draft, branch.id, fraction),
      );
    };
  const prompt = {
    title: `Fraction of ${heading.name}: ${state.name}`,
    initial,
    inPlace: true,
    placeholder: '0.1, 1e-3, 5% or remainder',
  };
  const overridden = parent!.children.some((child) => child.branch.override);
  const forks = [...placesOf(tree).values()].filter((each) => each.branch.fork?.heading === heading.id).length;
  if (forks === 1 || overridden)
    return ask({ ...prompt, submit: (text) => setter(text, { everywhere: !overridden })() });
  const options = (text: string): Option[] => [
    { label: 'At this fork only', run: setter(text, { everywhere: false }) },
    {
      label: `At every fork of ${heading.name}`,
      detail: 'that has no number of its own',
      run: setter(text, { everywhere: true }),
    },
  ];
  ask({ ...prompt, options });
}

/** Asks for what gives a branch its probability: its fraction if it has one, or else its own logic. */
export function askForBranch(place: BranchPlace): void {
  if (conditionOf(place).fraction !== undefined) return askForFraction(place);
  const { branch, heading, state } = place;
  const name = `${state!.name} at this fork`;
  askForLogic(
    { name, suggestion: heading!.name, logic: null, write: (draft, logic) => amendBranch(draft, branch.id, { logic }) },
    { inPlace: true },
  );
}

export function askForStateName({ heading, state }: BranchPlace): void {
  ask({
    title: `Name of this state of ${heading!.name}`,
    initial: state!.name,
    inPlace: true,
    submit: (text) =>
      edit('Rename the state', (draft) => updateState(draft, heading!.id, state!.id, { name: cleanName(text) })),
  });
}

/** Asks for the fault tree or event that fails a heading, or one unit of a k-of-n heading. */
export function askToAttach({ id, name, units }: Heading, { inPlace = true } = {}): void {
  pickLogic({
    title: units ? `A unit of ${name} fails with` : `${name} fails with`,
    inPlace,
    label: units ? `Add a unit to ${name}` : `Attach logic to ${name}`,
    kinds: ['fault-tree', 'basic', 'house'],
    suggestion: units ? `${name}-${units.length + 1}` : name,
    use: (draft, target) => attachLogic(draft, id, target),
    after: (_, target, made) => made === 'fault-tree' && reveal({ id: target }),
  });
}

/** Adds a unit to a k-of-n heading from one line of events. The unit's fault tree is the OR of those events. */
export function askForUnit({ id, name, units = [] }: Heading): void {
  ask({
    title: `A unit of ${name} fails with any of`,
    placeholder: 'PUMP-1 = 1e-3, SUPPLY = 2e-4',
    hint: 'Separate the events with a comma and a space. A name that exists is reused.',
    inPlace: true,
    submit: (text) => {
      const eventEdits = text.split(/,\s|;/).map(eventFromText);
      confirmedEdit(`Add a unit to ${name}`, (draft) => {
        const top = addFaultTree(draft, `${name}-${units.length + 1}`);
        for (const make of eventEdits) addInput(draft, top, { id: make(draft) });
        setHeadingKind(draft, id, 'k-of-n');
        attachLogic(draft, id, top);
      });
    },
  });
}

/** Gives the sequences below `place` an existing or a new consequence. Picking one that they have removes it. */
export function askForConsequence(place: BranchPlace, { inPlace = true } = {}): void {
  const title = `Consequence of ${describeSequences(place)}`;
  const has = (id: Id): boolean => place.branch.sequence?.consequences?.includes(id) ?? false;
  const toggle = (draft: Project, id: Id): void => setConsequence(draft, place.branch.id, id, !has(id));
  const all = sorted(currentProject().consequences);
  const options = (text: string): Option[] => {
    const name = text.trim();
    const found = matching(all, name, (each) => [each.name, each.label]).map(({ id, name: own, label }): Option => ({
      label: has(id) ? `Remove ${own}` : own,
      detail: label,
      run: () => edit(title, (draft) => toggle(draft, id)),
    }));
    if (name === '' || all.some((each) => each.name === name)) return found;
    const run = (): void => edit(title, (draft) => toggle(draft, addElement(draft, 'consequences', { name })));
    return [{ label: `New consequence ${name}`, run }, ...found];
  };
  ask({ title, inPlace, placeholder: 'Name, such as OK or DAMAGE', options });
}
