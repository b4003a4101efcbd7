import { ChevronsDownUp, ChevronsUpDown, CirclePlus, GitMerge, Pencil } from 'lucide-react';
import type { Spot } from '../../../drawing/drawing';
import { FaultTreeDrawing } from '../../../drawing/fault-tree/layout';
import { pageTops, type Occurrence } from '../../../drawing/fault-tree/occurrences';
import { assign } from '../../../model/edits/apply';
import { copySubtree, holdsDependence, type Sharing } from '../../../model/edits/copies';
import { deleteElement, setEventNumber, setEventType } from '../../../model/edits/elements';
import * as edits from '../../../model/edits/fault-trees';
import { readExpression, readProbability, showExpression } from '../../../model/numbers/typed-numbers';
import { GATE_NAMES } from '../../../model/core/gates';
import { ModelError } from '../../../model/base/model-error';
import { capitalise } from '../../../model/base/names';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { Gate, GateType, Id, ModelEvent, Reference } from '../../../model/kinds/types';
import { currentScene, drawingOf } from '../../kit/scene';
import type { Command, Context } from '../../kit/command';
import { addAndName } from '../../kit/naming';
import { pickLogic, type NewKind } from '../../kit/pick-logic';
import { showCutsets } from '../../state/chosen-result';
import { confirmedEdit } from '../../state/confirmed-edit';
import { projectClipboard } from '../../state/clipboard';
import { currentProject, edit } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { expand, select, toggleCollapsed } from '../../state/view';
import { optionsOf } from '../../ui/controls';
import { notify } from '../../ui/notices';
import { ask, pick } from '../../ui/overlay';
import { askToRepeat, askWhatPasteShares } from '../../kit/fields/CopyDialog';

interface CopiedInput {
  /** A negated input is pasted negated. */
  input: Reference;
  /** Set by Cut. The input moves only when it is pasted. */
  from?: edits.Slot;
}

const clipboard = projectClipboard<CopiedInput>();

function inputAt({ project, slot, selection }: Context): Reference {
  return slot ? project.gates[slot.gate].inputs[slot.index] : { id: selection!.id };
}

function occurrenceOf({ top, selection }: Context): Occurrence | undefined {
  const scene = top && selection && currentScene();
  const drawing = scene && drawingOf(scene);
  return drawing instanceof FaultTreeDrawing ? drawing.occurrenceOf(selection!) : undefined;
}

/** The gate that takes a new input: the selected one, or that above the selected event or transfer. */
function receiverOf(context: Context): Gate | undefined {
  const occurrence = occurrenceOf(context);
  if (!occurrence) return context.top;
  const own = occurrence.form === 'open' || occurrence.form === 'collapsed';
  return context.project.gates[(own ? occurrence : occurrence.parent!).spot.id];
}

function attach(draft: Project, gate: Id, input: Reference): Spot {
  return { id: input.id, slot: { gate, index: edits.addInput(draft, gate, input) } };
}

function adding(kinds: NewKind[]): Command['plan'] {
  return (context) => {
    const gate = receiverOf(context);
    return (
      gate &&
      (() =>
        pickLogic({
          title: `Add an input to ${gate.name}`,
          inPlace: true,
          kinds,
          use: (draft, id) => attach(draft, gate.id, { id }),
          after: (spot) => {
            expand(context.top!.id, [gate.id]);
            select(spot);
          },
        }))
    );
  };
}

export function moveUnder({ id, slot }: Spot, gate: Id): void {
  confirmedEdit(
    `Move ${gateOrEvent(currentProject(), id).name}`,
    (draft) => edits.moveInput(draft, slot!, gate),
    (index) => reveal({ id, slot: { gate, index } }),
  );
}

function paste(gate: Gate, { input, from }: CopiedInput, same: boolean): void {
  const project = currentProject();
  const { id } = input;
  if (from) {
    if (project.gates[from.gate]?.inputs[from.index]?.id !== id)
      throw new ModelError('What was cut has moved since. Cut it again.');
    moveUnder({ id, slot: from }, gate.id);
    return clipboard.write({ input });
  }
  const add = (sharing?: Sharing): void =>
    confirmedEdit(
      'Paste',
      (draft) => attach(draft, gate.id, { ...input, id: same ? id : copySubtree(draft, id, sharing) }),
      reveal,
    );
  if (!same && holdsDependence(project, id)) askWhatPasteShares(id, add);
  else add();
}

function pasting(same: boolean): Command['plan'] {
  return (context) => {
    const [gate, copied] = [receiverOf(context), clipboard.read()];
    return gate && copied && gateOrEvent(context.project, copied.input.id) && (() => paste(gate, copied, same));
  };
}

function editEvent(event: ModelEvent): void {
  const { id, name } = event;
  if (event.type === 'house')
    return edit(`Set ${name} ${!event.value}`, (draft) =>
      assign<ModelEvent>(draft.events[id], { value: !event.value }),
    );
  const { reliability } = event;
  const fixed = reliability.type === 'fixed';
  ask({
    title: fixed ? `Probability of ${name}` : `Failure rate of ${name}, per hour`,
    initial: showExpression(currentProject(), fixed ? reliability.probability : reliability.rate),
    placeholder: '1e-3, 1/8760, 5% or a parameter',
    inPlace: true,
    submit: (text) => {
      const number = (fixed ? readProbability : readExpression)(currentProject(), text);
      edit(`Change ${name}`, (draft) => setEventNumber(draft, id, number));
    },
  });
}

function pickGateType(title: string, take: (type: GateType) => void): void {
  pick(
    title,
    optionsOf(GATE_NAMES).map(([type, label]) => ({ label, run: () => take(type) })),
    true,
  );
}

function moving(step: -1 | 1, side: string): Omit<Command, 'menu'> {
  return {
    id: `move-input-${side}`,
    label: `Move the input ${side}`,
    keys: [step < 0 ? 'Alt+ArrowLeft' : 'Alt+ArrowRight'],
    plan: ({ project, slot, selection }) =>
      slot &&
      project.gates[slot.gate].inputs[slot.index + step] &&
      (() => {
        const index = edit('Move the input', (draft) => edits.moveInput(draft, slot, slot.gate, slot.index + step));
        select({ id: selection!.id, slot: { ...slot, index } });
      }),
  };
}

const isReceiver = (context: Context): boolean => context.gate !== undefined && receiverOf(context) === context.gate;

const COMMANDS: Omit<Command, 'menu'>[] = [
  {
    id: 'add-event',
    label: 'Add an event…',
    keys: ['E'],
    handle: { icon: CirclePlus, shown: isReceiver },
    plan: adding(['basic', 'undeveloped', 'house']),
  },
  { id: 'add-and', label: 'Add an AND gate…', keys: ['A'], plan: adding(['and']) },
  { id: 'add-or', label: 'Add an OR gate…', keys: ['O'], plan: adding(['or']) },
  {
    id: 'add-gate',
    label: 'Add a gate…',
    keys: ['G'],
    handle: { icon: GitMerge, shown: isReceiver },
    plan: adding(Object.keys(GATE_NAMES) as GateType[]),
  },
  {
    id: 'edit-event',
    label: 'Edit the number…',
    labelIn: ({ event }) => (event?.type === 'house' ? `Set it ${!event.value}` : undefined),
    keys: ['Enter'],
    handle: { icon: Pencil, shown: () => true },
    plan: ({ event }) => event && (() => editEvent(event)),
  },
  {
    id: 'follow-transfer',
    label: 'Follow the transfer',
    keys: ['Enter'],
    plan: (context) => {
      const form = occurrenceOf(context)?.form;
      return (form === 'page' || form === 'repeat') && (() => reveal({ id: context.gate!.id }));
    },
  },
  {
    id: 'change-type',
    label: 'Change the type…',
    keys: ['T'],
    plan: ({ gate, event }) => {
      if (gate)
        return () =>
          pickGateType(`Type of ${gate.name}`, (type) =>
            confirmedEdit('Change the type', (draft) => edits.setGateType(draft, gate.id, type)),
          );
      if (!event) return undefined;
      const options = (['basic', 'undeveloped', 'house'] as const).map((type) => ({
        label: `${capitalise(type)} event`,
        run: () => confirmedEdit(`Change the type of ${event.name}`, (draft) => setEventType(draft, event.id, type)),
      }));
      const develop = {
        label: 'Gate',
        detail: 'to develop it further',
        run: () => confirmedEdit(`Develop ${event.name}`, (draft) => edits.developEvent(draft, event.id)),
      };
      return () => pick(`Type of ${event.name}`, [...options, develop], true);
    },
  },
  {
    id: 'insert-above',
    label: 'Insert a gate above…',
    keys: ['I'],
    plan: ({ slot, gate, top }) =>
      (slot !== undefined || (gate && gate === top)) &&
      (() =>
        pickGateType('Insert which gate?', (type) => {
          if (slot) addAndName('Insert a gate', (draft) => ({ id: edits.insertGateAbove(draft, slot, type), slot }));
          else confirmedEdit('Insert a gate', (draft) => edits.insertGateBelowTop(draft, top!.id, type));
        })),
  },
  {
    id: 'negate',
    label: 'Negate the input',
    keys: ['N'],
    plan: ({ slot }) => slot && (() => edit('Negate', (draft) => edits.negateInput(draft, slot))),
  },
  {
    id: 'repeat',
    label: 'Repeat n times…',
    keys: ['R'],
    plan: ({ project, slot }) =>
      slot &&
      (() => {
        const input = project.gates[slot.gate].inputs[slot.index];
        askToRepeat(input.id, (draft, copies) =>
          copies.forEach((id, index) => edits.addInput(draft, slot.gate, { ...input, id }, slot.index + index + 1)),
        );
      }),
  },
  {
    id: 'expand-gate',
    label: 'Expand the gate',
    keys: ['Space'],
    handle: { icon: ChevronsUpDown, shown: () => true },
    plan: (context) =>
      occurrenceOf(context)?.form === 'collapsed' && (() => toggleCollapsed(context.top!.id, context.gate!.id)),
  },
  {
    id: 'collapse-gate',
    label: 'Collapse the gate',
    keys: ['Space'],
    handle: { icon: ChevronsDownUp, shown: () => true },
    plan: (context) =>
      context.slot &&
      Boolean(occurrenceOf(context)?.children.length) &&
      (() => toggleCollapsed(context.top!.id, context.gate!.id)),
  },
  {
    id: 'own-page',
    label: 'Move to its own page',
    keys: ['P'],
    plan: ({ project, gate }) =>
      gate &&
      !pageTops(project.faultTrees).has(gate.id) &&
      (() => confirmedEdit(`Move ${gate.name} to its own page`, (draft) => edits.moveToOwnPage(draft, gate.id))),
  },
  {
    id: 'inline-page',
    label: 'Draw it here, not on its own page',
    keys: ['P'],
    plan: ({ project, gate, slot }) => {
      const page = slot && Object.values(project.faultTrees).find(({ top }) => top === gate?.id);
      return page && (() => confirmedEdit(`Draw ${gate!.name} in place`, (draft) => deleteElement(draft, page.id)));
    },
  },
  {
    id: 'show-cutsets-of-gate',
    label: 'List the cutsets of the fault tree',
    keys: ['M'],
    plan: ({ top }) => top && (() => showCutsets(top.id)),
  },
  moving(-1, 'left'),
  moving(1, 'right'),
  {
    id: 'copy-input',
    label: 'Copy',
    keys: ['Mod+C'],
    plan: (context) => {
      const element = context.gate ?? context.event;
      if (!element) return undefined;
      return () => {
        clipboard.write({ input: inputAt(context) });
        notify(`Copied ${element.name}. Paste it under a gate, as a copy or as the same one.`);
      };
    },
  },
  {
    id: 'cut-input',
    label: 'Cut',
    keys: ['Mod+X'],
    plan: (context) =>
      context.slot &&
      (() => {
        clipboard.write({ input: inputAt(context), from: context.slot });
        notify('It moves when you paste it under another gate.');
      }),
  },
  {
    id: 'paste-copy',
    label: 'Paste as a copy',
    labelIn: () => clipboard.read()?.from && 'Paste',
    keys: ['Mod+V'],
    plan: pasting(false),
  },
  { id: 'paste-same', label: 'Paste as the same one', keys: ['Mod+Shift+V'], plan: pasting(true) },
  {
    id: 'remove-input',
    label: 'Remove the input',
    keys: ['Delete', 'Backspace'],
    plan: (context) =>
      context.slot &&
      (() => {
        const parent = occurrenceOf(context)?.parent?.spot;
        const { name } = gateOrEvent(context.project, inputAt(context).id);
        confirmedEdit(
          `Remove the input ${name}`,
          (draft) => edits.removeInput(draft, context.slot!),
          () => select(parent),
        );
      }),
  },
];

export const FAULT_TREE_COMMANDS = COMMANDS.map((command): Command => ({
  menu: 'Fault tree',
  onCanvas: true,
  ...command,
}));
