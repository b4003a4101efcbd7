import {
  ArrowRightToLine,
  ChevronsDownUp,
  GitFork,
  ListOrdered,
  Minus,
  Network,
  Pencil,
  Plus,
  Tag,
} from 'lucide-react';
import { keyOf } from '../../../drawing/drawing';
import {
  completeFork,
  deleteBranch,
  forkAll,
  forkBranch,
  passThrough,
  pasteOnward,
} from '../../../model/edits/branches';
import { duplicateEventTree, setHumanReliabilityView } from '../../../model/edits/event-trees';
import { addHeading, addState, deleteHeading, moveHeading } from '../../../model/edits/headings';
import type { CopiedBranch } from '../../../model/edits/stale-copy';
import {
  describeSequences,
  findBranch,
  headingKindOf,
  placesOf,
  sequencesOf,
  type BranchPlace,
} from '../../../model/core/event-tree';
import type { Project } from '../../../model/core/project';
import type { Heading, Id, InitiatingEvent } from '../../../model/kinds/types';
import { inHumanReliabilityView } from '../../../model/core/tree-view';
import { usedBy } from '../../../model/core/usage';
import { currentScene, eventTreeContext } from '../../kit/scene';
import type { Command, Context } from '../../kit/command';
import { addAndName, askForName } from '../../kit/naming';
import { showCutsets } from '../../state/chosen-result';
import { confirmedEdit } from '../../state/confirmed-edit';
import { projectClipboard } from '../../state/clipboard';
import { currentProject, edit } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { caseModelOf } from '../../state/case-model';
import { collapsedIn, expand, select, setCollapsed, toggleCollapsed, useView } from '../../state/view';
import { notify } from '../../ui/notices';
import { pick, type Option } from '../../ui/overlay';
import {
  askForBranch,
  askForConsequence,
  askForFrequency,
  askForStateName,
  askForUnit,
  askToAttach,
  conditionOf,
} from './prompts';
import { startsFromGate } from '../../../model/analysis/links';
import { describe } from '../../../model/core/places';
import { capitalise } from '../../../model/base/names';

const clipboard = projectClipboard<CopiedBranch>();

/** The selected branch, if it is selected at its own state and not further along its line. */
function stateBranch({ place, selection }: Context): Context['place'] {
  return place?.parent && keyOf(selection!) === place.branch.id ? place : undefined;
}

/** The heading at which the selected line can fork next. */
function passedHeading({ place, selection }: Context): Heading | undefined {
  if (!place || selection!.end) return undefined;
  const { headings } = place.tree;
  const heading = headings.find(({ id }) => id === selection!.through) ?? headings[place.column + 1];
  return heading?.id === place.branch.fork?.heading ? undefined : heading;
}

function initiatorOf({ project, place, selection }: Context): InitiatingEvent | undefined {
  const atStart = place && !place.parent && keyOf(selection!) === place.branch.id;
  const scene = atStart ? currentScene() : undefined;
  return project.initiatingEvents[
    (scene && scene.tab in project.eventTrees ? eventTreeContext(scene).initiator : selection)?.id ?? ''
  ];
}

function gatesOf(context: Context): Id[] {
  const { heading, project } = context;
  const place = stateBranch(context);
  const conditions = heading?.states ?? (place ? [conditionOf(place)] : []);
  const references = [
    ...((heading ?? place?.heading)?.units ?? []),
    ...conditions.flatMap(({ logic }) => (Array.isArray(logic) ? logic : [])),
  ];
  return [...new Set(references.map(({ id }) => id))].filter((id) => id in project.gates);
}

/** Where a link leads, from either end. */
function linksOf(context: Context): Id[] {
  const { project, place, selection } = context;
  const { links } = caseModelOf(project, useView.getState().caseId);
  if (place && selection!.end && !place.branch.fork) return links.continuationsOf(place).map(({ id }) => id);
  const initiator = initiatorOf(context);
  const inputs = initiator?.links?.map(({ input }) => input) ?? [];
  if (inputs.length === 0) return [];
  const feeding = Object.values(project.eventTrees).flatMap((tree) =>
    sequencesOf(tree).filter((sequence) => links.continuationsOf(sequence).some(({ id }) => id === initiator!.id)),
  );
  return [...feeding.map(({ branch }) => branch.id), ...inputs.filter((id) => !(id in project.consequences))];
}

function goToOne(title: string, ids: Id[]): void {
  const project = currentProject();
  const options = ids.map((id): Option => ({
    label: capitalise(describe(project, id)),
    run: () => reveal({ id, end: findBranch(project, id) !== undefined }),
  }));
  if (options.length === 1) options[0].run();
  else pick(title, options, true);
}

/** It leaves the failure selected, so that a row of barriers is drawn by F and Enter in turn. */
function forkAtNewHeading({ tree, branch }: BranchPlace): void {
  const gesture = {};
  const fork = (draft: Project): Id => {
    const id = addHeading(draft, tree.id);
    forkBranch(draft, branch.id, id);
    return id;
  };
  const name = (heading: Id): void => {
    reveal({ id: findBranch(currentProject(), branch.id)!.children.at(-1)!.branch.id });
    askForName(heading, true, gesture);
  };
  confirmedEdit('Fork at a new heading', fork, name, gesture);
}

function moving(step: -1 | 1, side: string): Omit<Command, 'menu'> {
  return {
    id: `move-heading-${side}`,
    label: `Move the heading ${side}`,
    keys: [step < 0 ? 'Alt+ArrowLeft' : 'Alt+ArrowRight'],
    plan: ({ tree, heading }) =>
      heading &&
      tree?.headings[tree.headings.indexOf(heading) + step] &&
      (() => confirmedEdit(`Move ${heading.name}`, (draft) => moveHeading(draft, heading.id, step))),
  };
}

const isHeading = ({ heading }: Context): unknown => heading;
const isEnd = ({ selection }: Context): unknown => selection?.end;

const COMMANDS: Omit<Command, 'menu'>[] = [
  {
    id: 'add-heading',
    label: 'Add a heading',
    keys: ['H'],
    handle: {
      icon: Plus,
      shown: ({ heading, project, selection }) => heading ?? project.initiatingEvents[selection?.id ?? ''],
    },
    plan: ({ tree, heading, project, selection }) =>
      tree &&
      (() =>
        addAndName('Add a heading', (draft) => {
          const first = selection && selection.id in project.initiatingEvents ? 0 : undefined;
          const id = addHeading(draft, tree.id, heading ? tree.headings.indexOf(heading) + 1 : first);
          // The first heading has only one line that could fork, and does so unless its sequence is named or used.
          const { root } = tree;
          if (tree.headings.length === 0 && !root.sequence?.name && usedBy(project, root.id).length === 0)
            forkAll(draft, id);
          return { id };
        })),
  },
  {
    id: 'fork',
    label: 'Fork here',
    labelIn: (context) =>
      context.selection?.through === undefined ? passedHeading(context)?.name.replace(/^/, 'Fork at ') : undefined,
    keys: ['F'],
    handle: { icon: GitFork, shown: ({ selection }) => selection?.through },
    plan: (context) => {
      const heading = passedHeading(context);
      return (
        heading &&
        (() =>
          confirmedEdit(
            `Fork at ${heading.name}`,
            (draft) => forkBranch(draft, context.place!.branch.id, heading.id),
            (id) => select({ id }),
          ))
      );
    },
  },
  {
    id: 'fork-all',
    label: 'Fork every sequence',
    keys: ['Shift+F', 'F'],
    handle: { icon: GitFork, shown: isHeading },
    plan: (context) => {
      const heading = context.heading ?? passedHeading(context);
      if (!heading) return undefined;
      return () =>
        confirmedEdit(
          `Fork every sequence at ${heading.name}`,
          (draft) => forkAll(draft, heading.id),
          () => select({ id: heading.id }),
        );
    },
  },
  {
    id: 'fork-at-new-heading',
    label: 'Fork at a new heading',
    keys: ['F'],
    handle: { icon: GitFork, shown: isEnd },
    plan: (context) => {
      const { place } = context;
      return place && !place.branch.fork && !passedHeading(context) && (() => forkAtNewHeading(place));
    },
  },
  {
    id: 'fork-everywhere',
    label: 'Fork every sequence at every heading',
    onCanvas: false,
    plan: ({ tree }) =>
      Boolean(tree?.headings.length) &&
      (() => confirmedEdit('Fork everywhere', (draft) => tree!.headings.forEach(({ id }) => forkAll(draft, id)))),
  },
  {
    id: 'edit-branch',
    label: 'Edit the number or logic…',
    keys: ['Enter'],
    handle: { icon: Pencil, shown: ({ place }) => place },
    plan: (context) => {
      const [place, initiator] = [stateBranch(context), initiatorOf(context)];
      if (initiator)
        return (
          (!initiator.links?.length || startsFromGate(context.project, initiator)) && (() => askForFrequency(initiator))
        );
      return place && conditionOf(place).working === undefined && (() => askForBranch(place));
    },
  },
  {
    id: 'pass-through',
    label: 'Pass through instead',
    keys: ['P'],
    handle: { icon: Minus, shown: () => true },
    plan: (context) => {
      const place = stateBranch(context);
      if (!place) return undefined;
      const { id: through, name } = place.heading!;
      return () =>
        confirmedEdit(
          `Pass through ${name}`,
          (draft) => passThrough(draft, place.branch.id),
          (id) => select({ id, through }),
        );
    },
  },
  {
    id: 'attach',
    label: 'Attach a fault tree or event…',
    labelIn: ({ heading }) => heading?.units && 'Add a unit…',
    keys: ['A'],
    handle: { icon: Network, shown: isHeading },
    plan: ({ heading }) => heading && (() => askToAttach(heading)),
  },
  {
    id: 'add-unit',
    label: 'Add a k-of-n unit, by its failures…',
    keys: ['U'],
    plan: ({ heading }) => heading && (() => askForUnit(heading)),
  },
  {
    id: 'go-to-fault-tree',
    label: 'Go to the fault tree',
    keys: ['G'],
    plan: (context) => gatesOf(context).length > 0 && (() => goToOne('Go to', gatesOf(context))),
  },
  {
    id: 'add-state',
    label: 'Add a state',
    keys: ['S'],
    plan: (context) => {
      const [place, heading] = [stateBranch(context), context.heading ?? stateBranch(context)?.heading];
      if (!heading || headingKindOf(heading) === 'k-of-n') return undefined;
      const name = (state: Id): void => {
        const places = [...placesOf(currentProject().eventTrees[context.tree!.id]).values()];
        const added = places.find(
          (each) => each.state?.id === state && (!place || each.parent!.branch.id === place.parent!.branch.id),
        );
        if (!added) return;
        reveal({ id: added.branch.id });
        askForStateName(added);
      };
      return () => confirmedEdit('Add a state', (draft) => addState(draft, heading.id), name);
    },
  },
  {
    id: 'rename-state',
    label: 'Rename the state…',
    keys: ['F2'],
    plan: (context) => stateBranch(context) && (() => askForStateName(context.place!)),
  },
  {
    id: 'consequence',
    label: 'Give a consequence…',
    labelIn: ({ place }) => place?.branch.fork && `Give a consequence to ${describeSequences(place)}…`,
    keys: ['C', 'Enter'],
    handle: { icon: Tag, shown: isEnd },
    plan: ({ place }) => place && (() => askForConsequence(place)),
  },
  {
    id: 'show-cutsets-of-sequence',
    label: 'List the cutsets',
    keys: ['M'],
    handle: { icon: ListOrdered, shown: isEnd },
    plan: ({ place }) => place && !place.branch.fork && (() => showCutsets(place.branch.id)),
  },
  {
    id: 'follow-link',
    label: 'Follow the link',
    keys: ['G'],
    handle: { icon: ArrowRightToLine, shown: () => true },
    plan: (context) => linksOf(context).length > 0 && (() => goToOne('Follow the link to', linksOf(context))),
  },
  {
    id: 'collapse-branch',
    label: 'Collapse or expand the branch',
    labelIn: ({ place }) =>
      place && `${collapsedIn(place.tree.id).has(place.branch.id) ? 'Expand' : 'Collapse'} the branch`,
    keys: ['Space'],
    handle: { icon: ChevronsDownUp, shown: ({ selection }) => selection?.through === undefined },
    plan: ({ place, selection }) =>
      place?.branch.fork &&
      (() => {
        toggleCollapsed(place.tree.id, place.branch.id);
        if (selection!.end) select({ id: place.branch.id });
      }),
  },
  {
    id: 'collapse-heading',
    label: 'Collapse or expand all that follows the heading',
    keys: ['Space'],
    plan: ({ tree, heading }) => {
      if (!tree || !heading) return undefined;
      const column = tree.headings.indexOf(heading);
      const later = [...placesOf(tree).values()].filter(({ children }) => children[0]?.column > column);
      const outermost = later.filter((place) => place.column <= column).map(({ branch }) => branch.id);
      const collapsed = collapsedIn(tree.id);
      if (outermost.length === 0) return undefined;
      return outermost.every((id) => collapsed.has(id))
        ? () => expand(tree.id, outermost)
        : () => setCollapsed(tree.id, [...collapsed, ...outermost]);
    },
  },
  moving(-1, 'left'),
  moving(1, 'right'),
  {
    id: 'copy-onward',
    label: 'Copy what follows',
    keys: ['Mod+C'],
    plan: ({ project, place }) =>
      place &&
      (() => {
        clipboard.write({ project, place });
        notify(`Copied ${describeSequences(place)}. Paste on another branch.`);
      }),
  },
  {
    id: 'paste-onward',
    label: 'Paste in place of what follows',
    keys: ['Mod+V'],
    plan: ({ place }) => {
      const copied = clipboard.read();
      return place && copied && (() => confirmedEdit('Paste', (draft) => pasteOnward(draft, place.branch.id, copied)));
    },
  },
  {
    id: 'complete-fork',
    label: 'Put back the missing states',
    plan: (context) => {
      const { parent, heading } = stateBranch(context) ?? {};
      return (
        parent &&
        parent.children.length < heading!.states.length &&
        (() => confirmedEdit('Put back the missing states', (draft) => completeFork(draft, parent.branch.id)))
      );
    },
  },
  {
    id: 'delete-branch',
    label: 'Delete the branch',
    keys: ['Delete', 'Backspace'],
    plan: (context) => {
      const place = stateBranch(context);
      return (
        place &&
        (() =>
          confirmedEdit(
            'Delete the branch',
            (draft) => deleteBranch(draft, place.branch.id),
            (id) => select({ id }),
          ))
      );
    },
  },
  {
    id: 'delete-heading',
    label: 'Delete the heading',
    keys: ['Delete', 'Backspace'],
    plan: ({ heading }) =>
      heading &&
      (() =>
        confirmedEdit(
          `Delete ${heading.name}`,
          (draft) => deleteHeading(draft, heading.id),
          () => select(undefined),
        )),
  },
  {
    id: 'human-reliability-view',
    label: 'Switch the human reliability view on or off',
    labelIn: ({ tree }) => tree && `${inHumanReliabilityView(tree) ? 'Leave' : 'Show'} the human reliability view`,
    keys: ['V'],
    plan: ({ tree }) =>
      tree &&
      (() =>
        edit('Change the view', (draft) => setHumanReliabilityView(draft, tree.id, !inHumanReliabilityView(tree)))),
  },
  {
    id: 'duplicate-tree',
    label: 'Duplicate the event tree',
    onCanvas: false,
    plan: ({ tree }) =>
      tree &&
      (() => addAndName('Duplicate the event tree', (draft) => ({ id: duplicateEventTree(draft, tree.id) }), false)),
  },
];

export const EVENT_TREE_COMMANDS = COMMANDS.map((command): Command => ({
  menu: 'Event tree',
  onCanvas: true,
  ...command,
}));
