// The commands of the Fault tree menu. In their context, `top` is the top gate of the tree that is shown, and `slot`
// says which input of which gate is selected. A `handle` is a small button on the selected box.
import { dataInUse } from '../../../model/numbers/common-cause';
import { mainNumber } from '../../../model/kinds/failure-data';
import { ChevronsDownUp, ChevronsUpDown, CirclePlus, GitMerge, Pencil } from 'lucide-react';
import type { Spot } from '../../../drawing/drawing';
import { pageTops } from '../../../drawing/fault-tree/occurrences';
import { capitalise } from '../../../model/base/names';
import { GATE_NAMES } from '../../../model/core/gates';
import { gateOrEvent, type Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import { deleteElement } from '../../../model/edits/delete';
import { setEventNumber, setEventType } from '../../../model/edits/events';
import {
  addInput,
  developEvent,
  insertGateAbove,
  insertGateBelowTop,
  moveInput,
  moveToOwnPage,
  negateInput,
  removeInput,
  setGateType,
} from '../../../model/edits/fault-trees';
import type { Gate, GateType, Id, ModelEvent } from '../../../model/kinds/types';
import { readExpression, readProbability, showExpression } from '../../../model/numbers/typed-numbers';
import { commandGroup, editAction, type Command, type CommandContext } from '../../kit/command';
import { askToRepeat } from '../../kit/fields/CopyDialog';
import { addAndName } from '../../kit/naming';
import { reveal } from '../../kit/navigation';
import { pickLogic, type NewKind } from '../../kit/pick-logic';
import { showCutsets } from '../../state/chosen-result';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject, edit } from '../../state/document';
import { expand, select, toggleCollapsed } from '../../state/view';
import { optionsOf } from '../../ui/controls';
import { ask, pick } from '../../ui/overlay';
import { addInputTo, CLIPBOARD_COMMANDS } from './clipboard-commands';
import { inputAt, occurrenceOf, receivingGate } from './selection';

function addInputAction(kinds: NewKind[]): Command['action'] {
  return (context) => {
    const gate = receivingGate(context);
    if (!gate) return undefined;
    const after = (spot: Spot): void => {
      expand(context.top!.id, [gate.id]);
      select(spot);
    };
    const use = (draft: Project, id: Id): Spot => addInputTo(draft, gate.id, { id });
    return () => pickLogic({ title: `Add an input to ${gate.name}`, inPlace: true, kinds, use, after });
  };
}

/** Toggles a house event, or asks for the probability or the failure rate of any other event. */
function editEvent(event: ModelEvent): void {
  const { id, name } = event;
  if (event.type === 'house')
    return edit(`Set ${name} ${!event.value}`, (draft) =>
      assign<ModelEvent>(draft.events[id], { value: !event.value }),
    );
  const number = mainNumber(dataInUse(currentProject(), event).reliability);
  const fixed = number.key === 'probability';
  ask({
    title: fixed ? `Probability of ${name}` : `${capitalise(number.name)} of ${name}, ${number.unit}`,
    initial: showExpression(currentProject(), number.quantity),
    placeholder: '1e-3, 1/8760, 5% or a parameter',
    inPlace: true,
    submit: (text) => {
      const typed = (fixed ? readProbability : readExpression)(currentProject(), text);
      edit(`Change ${name}`, (draft) => setEventNumber(draft, id, typed));
    },
  });
}

function pickGateType(title: string, take: (type: GateType) => void): void {
  const options = optionsOf(GATE_NAMES).map(([type, label]) => ({ label, run: () => take(type) }));
  pick(title, options, { inPlace: true });
}

function changeGateType({ id, name }: Gate): void {
  pickGateType(`Type of ${name}`, (type) => confirmedEdit('Change the type', (draft) => setGateType(draft, id, type)));
}

function changeEventType({ id, name }: ModelEvent): void {
  const options = (['basic', 'undeveloped', 'house'] as const).map((type) => ({
    label: `${capitalise(type)} event`,
    run: editAction(`Change the type of ${name}`, (draft) => setEventType(draft, id, type)),
  }));
  const develop = editAction(`Develop ${name}`, (draft) => developEvent(draft, id));
  pick(`Type of ${name}`, [...options, { label: 'Gate', detail: 'to develop it further', run: develop }], {
    inPlace: true,
  });
}

function moveCommand(step: -1 | 1, side: string): Command {
  return {
    label: `Move the input ${side}`,
    keys: [step < 0 ? 'Alt+ArrowLeft' : 'Alt+ArrowRight'],
    action: ({ project, slot, selection }) =>
      slot &&
      project.gates[slot.gate].inputs[slot.index + step] &&
      (() => {
        const index = edit('Move the input', (draft) => moveInput(draft, slot, slot.gate, slot.index + step));
        select({ id: selection!.id, slot: { ...slot, index } });
      }),
  };
}

const takesNewInputs = (context: CommandContext): boolean =>
  context.gate !== undefined && receivingGate(context) === context.gate;

export const FAULT_TREE_COMMANDS = commandGroup(
  { menu: 'Fault tree', onCanvas: true },
  {
    'add-event': {
      label: 'Add an event…',
      keys: ['E'],
      handle: { icon: CirclePlus, shown: takesNewInputs },
      action: addInputAction(['basic', 'undeveloped', 'house']),
    },
    'add-and': { label: 'Add an AND gate…', keys: ['A'], action: addInputAction(['and']) },
    'add-or': { label: 'Add an OR gate…', keys: ['O'], action: addInputAction(['or']) },
    'add-gate': {
      label: 'Add a gate…',
      keys: ['G'],
      handle: { icon: GitMerge, shown: takesNewInputs },
      action: addInputAction(Object.keys(GATE_NAMES) as GateType[]),
    },
    'edit-event': {
      label: 'Edit the number…',
      labelIn: ({ event }) => (event?.type === 'house' ? `Set it ${!event.value}` : undefined),
      keys: ['Enter'],
      handle: { icon: Pencil },
      action: ({ event }) => event && (() => editEvent(event)),
    },
    'follow-transfer': {
      label: 'Follow the transfer',
      keys: ['Enter'],
      action: (context) => {
        // A transfer leads to another page, or to where a repeated gate is drawn in full on this one.
        const form = occurrenceOf(context)?.form;
        return (form === 'page' || form === 'repeat') && (() => reveal({ id: context.gate!.id }));
      },
    },
    'change-type': {
      label: 'Change the type…',
      keys: ['T'],
      action: ({ gate, event }) => (gate ? () => changeGateType(gate) : event && (() => changeEventType(event))),
    },
    'insert-above': {
      label: 'Insert a gate above…',
      keys: ['I'],
      action: ({ slot, gate, top }) =>
        (slot !== undefined || (gate && gate === top)) &&
        (() =>
          pickGateType('Insert which gate?', (type) => {
            if (slot) addAndName('Insert a gate', (draft) => ({ id: insertGateAbove(draft, slot, type), slot }));
            else confirmedEdit('Insert a gate', (draft) => insertGateBelowTop(draft, top!.id, type));
          })),
    },
    negate: {
      label: 'Negate the input',
      keys: ['N'],
      action: ({ slot }) => slot && (() => edit('Negate', (draft) => negateInput(draft, slot))),
    },
    repeat: {
      label: 'Repeat n times…',
      keys: ['R'],
      action: ({ project, slot }) =>
        slot &&
        (() => {
          const input = project.gates[slot.gate].inputs[slot.index];
          askToRepeat(input.id, (draft, copies) =>
            copies.forEach((id, index) => addInput(draft, slot.gate, { ...input, id }, slot.index + index + 1)),
          );
        }),
    },
    'expand-gate': {
      label: 'Expand the gate',
      keys: ['Space'],
      handle: { icon: ChevronsUpDown },
      action: (context) =>
        occurrenceOf(context)?.form === 'collapsed' && (() => toggleCollapsed(context.top!.id, context.gate!.id)),
    },
    'collapse-gate': {
      label: 'Collapse the gate',
      keys: ['Space'],
      handle: { icon: ChevronsDownUp },
      action: (context) =>
        context.slot &&
        Boolean(occurrenceOf(context)?.children.length) &&
        (() => toggleCollapsed(context.top!.id, context.gate!.id)),
    },
    'own-page': {
      label: 'Move to its own page',
      keys: ['P'],
      action: ({ project, gate }) =>
        gate &&
        !pageTops(project.faultTrees).has(gate.id) &&
        editAction(`Move ${gate.name} to its own page`, (draft) => moveToOwnPage(draft, gate.id)),
    },
    'inline-page': {
      label: 'Draw it here, not on its own page',
      keys: ['P'],
      action: ({ project, gate, slot }) => {
        // A fault tree is only the page of its top gate, so deleting it leaves the gate to be drawn where it is used.
        const page = slot && Object.values(project.faultTrees).find(({ top }) => top === gate?.id);
        return page && editAction(`Draw ${gate!.name} in place`, (draft) => deleteElement(draft, page.id));
      },
    },
    'show-cutsets-of-gate': {
      label: 'List the cutsets of the fault tree',
      keys: ['M'],
      action: ({ top }) => top && (() => showCutsets(top.id)),
    },
    'move-input-left': moveCommand(-1, 'left'),
    'move-input-right': moveCommand(1, 'right'),
    ...CLIPBOARD_COMMANDS,
    'remove-input': {
      deletes: true,
      label: 'Remove the input',
      keys: ['Delete', 'Backspace'],
      action: (context) =>
        context.slot &&
        (() => {
          const parent = occurrenceOf(context)?.parent?.spot;
          const { name } = gateOrEvent(context.project, inputAt(context).id);
          confirmedEdit(
            `Remove the input ${name}`,
            (draft) => removeInput(draft, context.slot!),
            () => select(parent),
          );
        }),
    },
  },
);
